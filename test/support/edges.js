// One corner in which a tool reads a file otherwise than it looks. The tool itself judges the edit.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/index.ts';
import { testWith } from './needs.js';
import { askTool, needOf, OWN_FILES, refusalOf } from './tools.js';

const dialectOf = (file) => Object.keys(OWN_FILES).find((tool) => OWN_FILES[tool] === file);

export const set = (value) => (doc, section, key) => doc.set(section, key, value);
export const add = (item) => (doc, section, key) => doc.list(section, key).add(item);
export const remove = (item) => (doc, section, key) => doc.list(section, key).remove(item);

/**
 * After `edit`, the tool must read `reads` for the key `at`. An edit that `mayRefuse` can instead leave the text alone.
 * That is only for what no spelling in that place can tell the tool. With no edit, we must read what the tool reads.
 */
export function edge(tool, title, { file = OWN_FILES[tool], text, at: [section, key], edit, reads, mayRefuse, isSet }) {
  testWith(test, [needOf(tool)], `${tool}: ${title}`, () => {
    const doc = parse(text, { dialect: dialectOf(file) });
    const refusal = edit && refusalOf(doc, () => edit(doc, section, key));
    if (refusal) return assert.ok(mayRefuse, refusal);
    const [{ theirs }] = askTool(tool, [{ file, section, key, text: String(doc) }]);
    const found = isSet && Array.isArray(theirs) ? theirs.toSorted() : theirs;
    assert.equal(found, reads, `the tool reads ${JSON.stringify(theirs)} from ${JSON.stringify(String(doc))}`);
    if (edit) return;
    const ours = Array.isArray(reads) ? doc.list(section, key).values() : (doc.get(section, key) ?? null);
    assert.equal(ours, reads, `we read ${JSON.stringify(ours)}`);
  });
}
