// Bumps the requirements in a setup.cfg or tox.ini, and says on which lines.
// Usage: node update-requirements.js FILE pytest=8.3.4 requests=2.32.3
import { editFile } from 'inikeep/node';

/** tox's condition, the name, its extras, the versions, and a marker. A URL or `-r file` does not match. */
const REQUIREMENT =
  /^(?<head>(?:[^:;]+:\s+)?(?<name>\w[\w.-]*)(?:\[[^\]]*\])?)(?<versions>(?:\s*,?\s*[<>=!~]=?=?\s*[\w.*+!]+)*)(?<marker>\s*;.*)?$/;

const normalize = (name) => name.toLowerCase().replace(/[-_.]+/g, '-');

const [file, ...wishes] = process.argv.slice(2);
const latest = new Map(wishes.map((wish) => wish.split('=')).map(([name, version]) => [normalize(name), version]));

function holdsRequirements(section, key) {
  if (section === 'options') return /^(?:install|setup|tests)[-_]requires?$/i.test(key);
  return section === 'options.extras_require' || key === 'deps' || (section === 'tox' && key === 'requires');
}

function bumped(requirement) {
  const { head, name = '', versions, marker = '' } = REQUIREMENT.exec(requirement)?.groups ?? {};
  const version = latest.get(normalize(name));
  if (!version) return requirement;
  const operator = /^\s*[=~>]=\s*/.exec(versions)?.[0] ?? '>=';
  return head + operator + version + marker;
}

await editFile(file, (doc) => {
  for (const section of doc.sections()) {
    for (const { key } of section.entries().filter(({ key }) => holdsRequirements(section.name, key))) {
      const list = section.list(key);
      // An item that comes through a reference is bumped where it is written.
      const stale = list.items().filter(({ value, isOwn }) => isOwn && bumped(value) !== value);
      for (const item of stale) {
        list.replace(item, bumped);
        console.log(`${file}:${item.range.start.line}: ${item.value} -> ${bumped(item.value)}`);
      }
    }
  }
});
