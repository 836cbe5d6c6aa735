// What the playground can do. Each job has the fields that it asks for, and one call, which is both run and shown.
// `theirs` is the nearest that a user of npm ini can do to the object that it parsed.
import ini from 'ini';
import { IniError, parse } from 'inikeep';

/** A text or an array of texts as it would be written in JavaScript. */
export function literal(value) {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  const escaped = JSON.stringify(value).slice(1, -1);
  return `'${escaped.replace(/\\.|'/g, (piece) => ({ '\\"': '"', "'": "\\'" })[piece] ?? piece)}'`;
}

/** The last argument of a call, with its comma, for the options that are set. */
export function optionsOf(options) {
  const given = Object.entries(options).filter(([, value]) => value);
  const pairs = given.map(([name, value]) => `${name}: ${value === true ? value : literal(value)}`);
  return pairs.length > 0 ? `, { ${pairs.join(', ')} }` : '';
}

/** Calls a method of the document for a section's name, or of the one section that `which` counts to. */
function callFor(doc, { section, which }, method, ...rest) {
  if (!which) return doc[method](section, ...rest);
  const chosen = doc.sections(section)[which - 1];
  if (!chosen) throw new IniError([{ code: 'missing-section', message: `there is no section ${which} of this name` }]);
  return chosen[method](...rest);
}

/** The code of that call, up to the end of the arguments in `rest`. */
const codeFor = ({ section, which }, method, ...rest) =>
  which
    ? `doc.sections(${literal(section)})[${which - 1}].${method}(${rest.map(literal).join(', ')}`
    : `doc.${method}(${[section, ...rest].map(literal).join(', ')}`;

/** npm ini nests a section at each dot of its name. */
const sectionIn = (config, name) =>
  (name ? name.split('.') : []).reduce((outer, part) => {
    if (!Object.hasOwn(outer, part) || typeof outer[part] !== 'object')
      Object.defineProperty(outer, part, { value: Object.create(null), enumerable: true });
    return outer[part];
  }, config);

const fileCall = (title, method) => ({
  title,
  fields: [],
  code: () => `doc.${method}();`,
  run: (doc) => void doc[method](),
});

function keyCall(title, method, { fields = [], option, theirs }) {
  const valuesIn = (given) => ['key', ...fields].map((field) => given[field]);
  const optionsIn = (given) => (given[option] ? { [option]: true } : {});
  return {
    title,
    fields: ['section', 'which', 'key', ...fields, option],
    code: (given) => `${codeFor(given, method, ...valuesIn(given))}${optionsOf(optionsIn(given))});`,
    run: (doc, given) => void callFor(doc, given, method, ...valuesIn(given), optionsIn(given)),
    theirs,
  };
}

const separatorOf = ({ separator }) => separator.replaceAll('\\n', '\n') || undefined;

const listCall = (title, method, change) => ({
  title,
  fields: ['section', 'which', 'key', 'item', 'separator'],
  code: (given) =>
    `${codeFor(given, 'list', given.key)}${optionsOf({ separator: separatorOf(given) })}).${method}(${literal(given.item)});`,
  run: (doc, given) =>
    void callFor(doc, given, 'list', given.key, { separator: separatorOf(given) })[method](given.item),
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

/** One peer is an array too, so that the shape does not depend on their number. */
const arraysIn = (dialect) => (dialect === 'wireguard' ? ['Peer'] : true);

export const JOBS = {
  set: keyCall('Set a key', 'set', {
    fields: ['value'],
    option: 'raw',
    theirs: (config, { section, key, value }) => (sectionIn(config, section)[key] = value),
  }),
  append: keyCall('Add one more line of a key', 'append', { fields: ['value'], option: 'raw' }),
  delete: keyCall('Delete a key', 'delete', { theirs: deleteKey }),
  commentOut: keyCall('Comment out a key', 'commentOut', { theirs: deleteKey }),
  uncomment: keyCall('Revive a commented-out key', 'uncomment', { option: 'all' }),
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
  format: fileCall('Format the file', 'format'),
  sortSections: fileCall('Sort the sections', 'sortSections'),
  mergeRepeats: fileCall('Mend repeats', 'mergeRepeats'),
  read: {
    title: 'Read it, with repeats as arrays',
    fields: [],
    code: (_, dialect) => `console.log(doc.toObject(${optionsOf({ arrays: arraysIn(dialect) }).slice(2)}));`,
    run: (doc) => doc.toObject({ arrays: arraysIn(doc.dialect.name) }),
  },
};
