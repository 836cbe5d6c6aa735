// Builds the Markdown table of a schema.
import { MASK } from '../../error/index.js';
import { expectationOf } from './check-scalar.js';
import { coreOf, layersOf, mayBeAbsent, type Definition } from './definition.js';
import { plainDefault } from './json-schema.js';
import { isChoice, isComment, isKey, isList, itemsOf, PAYLOAD_KEY } from './key-shapes.js';

interface TablePlace {
  /** `undefined` at the top of the file. */
  readonly section?: string;
  readonly prefix: string;
  readonly secret: boolean;
  /** When the setting applies, for the cases of a variant. */
  readonly condition?: string;
}

/** A table of every setting, with a row for each section that has a description. */
export function markdownOf(root: Definition): string {
  const rows = [['Section', 'Key', 'Type', 'Default', 'Description'], Array<string>(5).fill('---')];
  const addRow = (...cells: string[]): void => void rows.push(cells.map(escape));

  function addKey(definition: Definition, key: string, place: TablePlace): void {
    const { aliases, description } = definition;
    const otherNames = aliases.length > 0 && `Also read as ${aliases.join(', ')}.`;
    const notes = [place.condition, description, otherNames].filter(Boolean).join(' ');
    const fallback = key === '*' ? '' : defaultOf(definition, place.secret);
    addRow(place.section ?? '', place.prefix + key, typeOf(definition), fallback, notes);
  }

  function addMember(definition: Definition, name: string, outer: TablePlace): void {
    const shape = coreOf(definition);
    const place = { ...outer, secret: outer.secret || definition.secret };
    if (isKey(definition)) return addKey(definition, isComment(definition) ? '(the comment above)' : name, place);
    if (definition.flatten || isChoice(definition)) return addContents(definition, place);
    if (place.section !== undefined) return addContents(definition, { ...place, prefix: `${place.prefix}${name}.` });
    if (shape.kind === 'array' && isChoice(shape.item)) return addContents(definition, place);
    const isFamily = shape.kind === 'record' && !isKey(shape.item);
    const section = `[${name}${isFamily ? `${shape.separator ?? ' '}*` : ''}]${shape.kind === 'array' ? ' (repeats)' : ''}`;
    if (definition.description) addRow(section, '', '', '', definition.description);
    addContents(isFamily ? shape.item : definition, { ...place, section });
  }

  function addContents(definition: Definition, outer: TablePlace): void {
    const shape = coreOf(definition);
    const place = { ...outer, secret: outer.secret || definition.secret };
    if (shape.kind === 'struct') for (const field of shape.fields) addMember(field.definition, field.key, place);
    else if (shape.kind === 'record') addMember(shape.item, '*', place);
    else if (shape.kind === 'array' && !isKey(definition)) addItems(shape.item, place);
    else if (shape.kind !== 'variant') addKey(definition, PAYLOAD_KEY, place);
    else if (shape.tag === undefined)
      for (const { key, definition } of shape.cases)
        addMember(definition, key, { ...place, condition: 'One of several cases.' });
    else {
      const choices = shape.cases.map(({ key }) => `"${key}"`).join(' or ');
      addRow(place.section ?? '', place.prefix + shape.tag, choices, 'required', '');
      for (const { key, definition } of shape.cases) {
        if (coreOf(definition).kind !== 'unit')
          addContents(definition, { ...place, condition: `If ${shape.tag} is ${key}.` });
      }
    }
  }

  function addItems(item: Definition, place: TablePlace): void {
    const shape = coreOf(item);
    if (shape.kind !== 'variant' || shape.tag !== undefined || place.section !== undefined)
      return addContents(item, place);
    for (const { key, definition } of shape.cases) {
      const section = `[${key}] (repeats)`;
      if (coreOf(definition).kind === 'unit') addRow(section, '', '', '', definition.description ?? '');
      else addContents(definition, { ...place, section });
    }
  }

  addContents(root, { prefix: '', secret: false });
  return rows.map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}

function typeOf(definition: Definition): string {
  const shape = coreOf(definition);
  if (shape.kind === 'enum') return shape.values.map((value) => JSON.stringify(String(value))).join(' or ');
  if (!isList(shape)) return expectationOf(shape).replace(/^an? /, '');
  const partingBy = (separator?: string): string => (separator === '\n' ? 'one a line' : `parted by "${separator}"`);
  const layout = shape.separator === undefined ? 'repeated' : [shape.separator].flat().map(partingBy).join(' or ');
  return `list of ${itemsOf(definition).map(typeOf).join(', then ')}, ${layout}`;
}

function defaultOf(definition: Definition, secret: boolean): string {
  const layers = layersOf(definition);
  if (!layers.some(({ fallback }) => fallback))
    return mayBeAbsent(definition) || coreOf(definition).kind === 'array' ? '' : 'required';
  const plain = plainDefault(definition) ?? layers.find(({ fallback }) => fallback)?.fallback?.value;
  if (secret || itemsOf(definition).some((item) => item.secret)) return MASK;
  return plain === '' ? '""' : [plain].flat().map(String).join(', ');
}

/** Users' text stays text: nothing in it becomes markup, a link or the end of a cell. */
function escape(text: string): string {
  return text
    .replace(/[&<>]/g, (character) => ({ '&': '&amp;', '<': '&lt;' })[character] ?? '&gt;')
    .replace(/[\\`*[\]|~$@]|:(?=\/\/)|(?<=www)\.|(?<![\p{L}\d])_|_(?![\p{L}\d])/giu, '\\$&')
    .replace(/\r\n?|[\n\u2028\u2029]/g, '<br>');
}
