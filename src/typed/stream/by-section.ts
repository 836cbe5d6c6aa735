// Reads a stream one section at a time.
import type { Input } from '../../core/model/input.js';
import { Model } from '../../core/model/model.js';
import { issueAt } from '../../core/report/place-issue.js';
import { IniError, type Position } from '../../error/index.js';
import { foldSection, requireDialect } from '../../syntax/dialect/index.js';
import { FILE, ROOT } from '../../syntax/line.js';
import { DocumentReader } from '../access/typed-access.js';
import { checkScalar, coreOf, decode, definitionOf, type Definition, type Schema } from '../schema/index.js';
import type { Binding, SchemaPosition } from '../serde/binding.js';
import { ReadContext } from '../serde/contexts.js';
import { bindSection } from '../serde/layout/bind-section.js';
import { filePosition } from '../serde/layout/file-layout.js';
import type { SectionPlace } from '../serde/layout/scope.js';
import { readOrThrow, settingsOf, type CoreReadOptions } from '../serde/read-or-throw.js';
import { splitSections, type Piece } from './cut-at-headers.js';
import type { Source } from './whole-stream.js';

/**
 * Reads each section of a stream through the schema of one section, in memory that does not grow with the stream.
 * Keys before the first header come as the section `''`. A variant without `tag` is chosen by the section's name.
 */
export async function* streamSections<T>(
  schema: Schema<T>,
  source: Source,
  options: CoreReadOptions,
): AsyncGenerator<{ name: string; value: T }, void> {
  const definition = definitionOf(schema);
  const settings = settingsOf(options);
  const dialect = requireDialect(options.dialect);
  const read = readerOf(definition, filePosition(dialect));
  const inherited: Piece[] = [];
  let hasYielded = false;

  for await (const pieces of splitSections(source, dialect, options)) {
    for (const piece of pieces) {
      const model = new Model(joined([...inherited, piece]), dialect, options);
      const header = model.lastChild(FILE);
      const name = model.names.ofHeader(header);
      const isDefaults = name === dialect.defaultSection;
      if (isDefaults && hasYielded) {
        const cause = 'the sections above have been read without these defaults';
        throw new IniError([
          issueAt(model, header, 'unsupported', `${cause}; move them to the top, or use fromStream`),
        ]);
      }
      if (isDefaults) inherited.push(piece);
      const hasValue = !isDefaults && (header !== ROOT || model.firstChild(ROOT) > 0);
      const readSection = (context: ReadContext): unknown => hasValue && read({ name, headers: [header] }, context);
      const value = readOrThrow(new DocumentReader(model), definition, readSection, settings) as T;
      hasYielded ||= hasValue;
      if (hasValue) yield { name, value };
    }
  }
}

function readerOf(definition: Definition, position: SchemaPosition): Binding<SectionPlace>['read'] {
  const shape = coreOf(definition);
  if (shape.kind !== 'variant' || shape.tag !== undefined) return bindSection(definition, position).read;
  const fold = (name: string): string => foldSection(position.dialect, name);
  const options = shape.cases.map((field) => ({
    field,
    names: [field.key, ...field.definition.aliases].map(fold),
    section: bindSection(field.definition, { ...position, path: [field.name] }),
  }));
  return (place, context) =>
    decode(definition, context, true, () => {
      const option = options.find(({ names }) => names.includes(fold(place.name)));
      context.visit(place.headers[0] ?? ROOT);
      const values = shape.cases.map(({ key }) => key);
      if (!option) return checkScalar({ kind: 'enum', type: 'enum', values }, place.name, context);
      const value = context.within('value', false, () => option.section.read(place, context));
      return { type: option.field.name, value };
    });
}

/** One text made of pieces, whose places are still those in the stream. */
function joined(pieces: readonly [...Piece[], Piece]): Input {
  const last = pieces.at(-1) as Piece;
  const locate = ({ offset, line, column }: Position): Position => {
    for (const piece of pieces) {
      if (offset < piece.text.length || piece === last)
        return { offset: piece.offset + offset, line: piece.lines + line, column };
      offset -= piece.text.length;
      line -= piece.text.match(/\r\n?|\n/g)?.length ?? 0;
    }
    return { offset, line, column };
  };
  const text = pieces.reduce((all, piece) => all + piece.text, '');
  return { text, encoding: last.encoding, hasStrays: pieces.some(({ hasStrays }) => hasStrays), locate };
}
