import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defineDialect, fromDocument, fromText, IniError, parse, s, toText, update } from '../../src/index.ts';
import { DIALECTS, hasErrors, seededShare } from '../support/basics.js';
import { fileSchemas, withValues } from '../support/schemas.js';

const modes = fc.record({ defaults: fc.constantFrom(undefined, 'write', 'omit', 'comment'), docs: fc.boolean() });

/** Gives whether the dialect could hold the first value. */
function checkLaws(dialect, { schema, values: [first, second] }, options, mayRefuse) {
  // In systemd, an empty item is written as the line that starts a list anew, and a read does not show that.
  if (
    dialect === 'systemd' &&
    /[[,]""[,\]]/.test(JSON.stringify([first, second], (_, value) => (typeof value === 'bigint' ? 0 : value)))
  )
    return false;
  const orRefusal = (action) => {
    try {
      return action();
    } catch (error) {
      if (mayRefuse && error instanceof IniError) return error;
      throw error;
    }
  };
  const text = orRefusal(() => toText(schema, first, { dialect, ...options }));
  if (text instanceof IniError) return false;
  deepStrictEqual(fromText(schema, text, { dialect }), first, text);

  const doc = parse(text, { dialect });
  assert.not(hasErrors(doc));
  assert.is(update(schema, doc, fromDocument(schema, doc)), false, 'writing back what was read changes nothing');
  assert.is(
    update(schema, doc, () => {}),
    false,
  );
  if (orRefusal(() => update(schema, doc, second, options)) instanceof IniError) {
    assert.is(doc.toString(), text);
    return true;
  }
  const again = parse(doc.toString(), { dialect });
  deepStrictEqual(fromDocument(schema, again), second, doc.toString());
  update(schema, again, second, options);
  assert.fixture(again.toString(), doc.toString(), 'a second run changes nothing');
  return true;
}

test('ini holds every ordinary value, and reads back what was written or updated', () => {
  fc.assert(
    fc.property(withValues(fileSchemas(false), 2), modes, (sample, options) =>
      checkLaws('ini', sample, options, false),
    ),
    seededShare(400),
  );
});

for (const dialect of DIALECTS) {
  test(`${dialect}: a typed value is read back exactly or refused`, () => {
    const format = dialect === 'wireguard' ? defineDialect(dialect, { knownNamesOnly: false }) : dialect;
    let held = 0;
    const property = fc.property(
      withValues(fileSchemas(true), 2),
      modes,
      (sample, options) => void (held += checkLaws(format, sample, options, true)),
    );
    const settings = seededShare(150);
    fc.assert(property, settings);
    assert.ok(held >= settings.numRuns / 10, `only ${held} values could be written`);
  });
}

test('update leaves every line of an unchanged field as it is', () => {
  const part = withValues(fileSchemas(false), 2);
  const property = fc.property(part, fc.boolean(), ({ schema, values: [first, second] }, isFirst) => {
    const Kept = s.struct({ on: s.boolean(), mask: s.u16(), hosts: s.array(s.string(), { separator: ',' }) });
    const Whole = s.struct({ kept: Kept, rest: schema.flatten() });
    const kept = '; mine\n[kept]\n  on:   YES ; sure\nunknown = 1\nmask=0x1F\nhosts = a ,b,\n';
    const rest = toText(schema, first);
    const text = isFirst && rest.startsWith('[') ? `\n${kept}\n${rest}` : `${rest}\n${kept}`;
    const doc = parse(text);
    update(Whole, doc, (draft) => (draft.rest = second));
    assert.ok(doc.toString().includes(kept), doc.toString());

    const untouched = Object.keys(first)
      .filter((name) => /^top/.test(name))
      .slice(1);
    const mixed = { ...first, ...second, ...Object.fromEntries(untouched.map((name) => [name, first[name]])) };
    const marked = parse(rest);
    for (const entry of [marked.root, ...marked.sections()].flatMap((section) => section.entries()))
      entry.inlineComment = `${entry.range.start.line}`;
    const linesOf = (name) =>
      [marked.root.entry(name), ...marked.sections(name).flatMap((section) => section.entries())]
        .filter(Boolean)
        .map(({ key, raw, inlineComment }) => [key, raw, inlineComment]);
    const before = untouched.map(linesOf);
    update(schema, marked, mixed);
    deepStrictEqual(untouched.map(linesOf), before);
  });
  fc.assert(property, seededShare(150));
});

test('each comment stays with its own section when repeated sections are removed, added and reordered', () => {
  const Peer = s.struct({ id: s.u8(), load: s.u8() });
  const ids = fc.shuffledSubarray([1, 2, 3, 4, 5, 6]);
  const property = fc.property(ids, ids, fc.constantFrom('identity', 'key', 'content'), (before, after, by) => {
    const Config = s.struct({ Peer: s.array(Peer, { key: by === 'key' ? 'id' : undefined }) });
    const doc = parse(
      `[Interface]\n${before.map((id) => `\n# about ${id}\n[Peer]\nid = ${id}\nload = ${id} ; load of ${id}\n`).join('')}`,
    );
    const load = (id) => (by === 'content' && before.includes(id) ? id : id + 100);
    if (by === 'identity')
      update(
        Config,
        doc,
        (draft) =>
          (draft.Peer = after.map((id) =>
            Object.assign(draft.Peer.find((peer) => peer.id === id) ?? { id }, { load: load(id) }),
          )),
      );
    else update(Config, doc, { Peer: after.map((id) => ({ id, load: load(id) })) });
    deepStrictEqual(
      doc.sections('Peer').map((peer) => Number(peer.get('id'))),
      after,
    );
    for (const peer of doc.sections('Peer')) {
      const id = Number(peer.get('id'));
      if (before.includes(id))
        deepStrictEqual([peer.comment, peer.entry('load').inlineComment], [`about ${id}`, `load of ${id}`]);
      else if (by === 'key') assert.is(peer.comment, undefined);
    }
  });
  fc.assert(property, seededShare(400));
});

test('a key that the schema does not name never moves to another item, nor goes while its item stays', () => {
  const Peer = s.struct({ id: s.u8(), place: s.u8(), idle: s.u8().default(0) });
  const peers = fc.uniqueArray(fc.record({ id: fc.nat(5), place: fc.nat(3), idle: fc.constant(0) }), {
    selector: ({ id }) => id,
  });
  let updated = 0;
  const property = fc.property(peers, peers, fc.boolean(), fc.boolean(), (before, after, hasKey, isDraft) => {
    const Config = s.struct({ Peer: s.array(Peer, { key: hasKey ? 'id' : undefined }) });
    const text = before
      .map(({ id, place }) => `\n# ${id}\n[Peer]\nid = ${id}\nplace = ${place}\nrank = ${id}\n`)
      .join('');
    const doc = parse(text);
    try {
      updated += update(Config, doc, isDraft ? (draft) => void (draft.Peer = after) : { Peer: after });
    } catch (error) {
      assert.match(error.message, 'the schema does not name this key');
      assert.is(String(doc), text);
    }
    for (const peer of doc.sections('Peer')) {
      const id = peer.get('id');
      const hasStayed = before.some((one) => String(one.id) === id);
      assert.equal([peer.comment, peer.get('rank')], hasStayed ? [id, id] : [undefined, undefined]);
    }
  });
  const settings = seededShare(400);
  fc.assert(property, settings);
  assert.ok(updated > settings.numRuns / 4);
});

test.run();
