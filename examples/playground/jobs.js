// What the playground can do. Each job has the fields that it asks for, and one call, which is both run and shown.
// `theirs` is the nearest that a user of npm ini can do to the object that it parsed.
import ini from 'ini';
import { parse } from 'inikeep';

/** A text or an array of texts as it would be written in JavaScript. */
export function literal(value) {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  const escaped = JSON.stringify(value).slice(1, -1);
  return `'${escaped.replace(/\\.|'/g, (piece) => ({ '\\"': '"', "'": "\\'" })[piece] ?? piece)}'`;
}

/** npm ini nests a section at each dot of its name. */
const sectionIn = (config, name) =>
  (name ? name.split('.') : []).reduce((outer, part) => {
    if (!Object.hasOwn(outer, part) || typeof outer[part] !== 'object')
      Object.defineProperty(outer, part, { value: Object.create(null), enumerable: true });
    return outer[part];
  }, config);

const call = (title, method, fields, theirs) => ({
  title,
  fields,
  code: (given) => `doc.${method}(${fields.map((field) => literal(given[field])).join(', ')});`,
  run: (doc, given) => void doc[method](...fields.map((field) => given[field])),
  theirs,
});

const separatorOf = ({ separator }) => separator.replaceAll('\\n', '\n') || undefined;

const listCall = (title, method, change) => ({
  title,
  fields: ['section', 'key', 'item', 'separator'],
  code(given) {
    const options = given.separator && `, { separator: ${literal(separatorOf(given))} }`;
    return `doc.list(${literal(given.section)}, ${literal(given.key)}${options}).${method}(${literal(given.item)});`;
  },
  run: (doc, given) => void doc.list(given.section, given.key, { separator: separatorOf(given) })[method](given.item),
  theirs(config, given) {
    const [section, separator] = [sectionIn(config, given.section), separatorOf(given) ?? '\n'];
    const items = String(section[given.key] ?? '')
      .split(separator)
      .map((item) => item.trim())
      .filter(Boolean);
    section[given.key] = change(items, given.item).join(separator);
  },
});

const deleteKey = (config, { section, key }) => delete sectionIn(config, section)[key];

function deleteEqual(config, defaults) {
  for (const [key, value] of Object.entries(defaults)) {
    if (config[key] === value) delete config[key];
    else if (value && config[key] && typeof value === 'object') deleteEqual(config[key], value);
  }
}

export const JOBS = {
  set: call(
    'Set a key',
    'set',
    ['section', 'key', 'value'],
    (config, { section, key, value }) => (sectionIn(config, section)[key] = value),
  ),
  delete: call('Delete a key', 'delete', ['section', 'key'], deleteKey),
  commentOut: call('Comment out a key', 'commentOut', ['section', 'key'], deleteKey),
  uncomment: call('Revive a commented-out key', 'uncomment', ['section', 'key']),
  add: listCall('Add an item to a list', 'add', (items, item) => [...items, item]),
  remove: listCall('Remove an item from a list', 'remove', (items, item) => items.filter((other) => other !== item)),
  commentOutDefaults: {
    title: 'Comment out default values',
    fields: ['defaults'],
    code: ({ defaults }) => `doc.commentOutDefaults(parse(${literal(defaults)}, { dialect: doc.dialect }));`,
    run: (doc, { defaults }) =>
      void doc.commentOutDefaults(parse(defaults, { dialect: doc.dialect, source: 'defaults' })),
    theirs: (config, { defaults }) => deleteEqual(config, ini.parse(defaults)),
  },
  format: call('Format the file', 'format', []),
  sortSections: call('Sort the sections', 'sortSections', []),
  mergeRepeats: call('Mend repeats', 'mergeRepeats', []),
  read: {
    title: 'Read it, with repeats as arrays',
    fields: [],
    code: () => 'console.log(doc.toObject({ arrays: true }));',
    run: (doc) => doc.toObject({ arrays: true }),
  },
};
