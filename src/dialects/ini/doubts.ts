// Warns of lines that the unknown reader of a file may take otherwise than we do.
import { isQuoted } from '../../syntax/dialect/plain-codec.js';
import { looksSecret } from '../../error/secrets.js';
import { Kind, tailOf } from '../../syntax/line.js';
import type { Row } from '../../syntax/row-format.js';
import type { Report } from '../../core/model/issue-levels.js';
import type { Model } from '../../core/model/model.js';
import { Refusal } from '../../core/model/refusal.js';
import { depthOfSection, hasEscapes, isQtValue } from './habits.js';
import { possibleContinuation, spanAt } from './possible-continuations.js';

/** A comment after a value that may well be the rest of that value, as in `Isle #12`. */
export const DOUBTFUL_TAIL = /^\s+#[^\s#]/;

/** The message for a line such as `video opengl`. */
export const BLANK_DELIMITER =
  "this line has no delimiter; if a blank parts keys from values here, use defineDialect('ini', { delimiters: [' '] })";

/** The message for a line such as `web1 port=80 user=ops`. */
export const SEVERAL_SETTINGS =
  'this line seems to be a name with settings of its own, as in an Ansible inventory; if it is one key, use the literal dialect';

/** A word, and then only `key=value` pairs. */
export const NAME_WITH_SETTINGS = /^\s*[^\s=]+(?:[ \t]+[\w.]+=(?:"[^"]*"|'[^']*'|[^\s"'])*)+\s*(?:\s#.*\s*)?$/;

/** Whether the unknown reader may well take an entry for a name with `key=value` pairs. One pair counts if it is named like a variable. */
export function holdsSeveralSettings({ tree, dialect }: Model, entry: Row): boolean {
  if (!dialect.editing.isCautious || tree.kind(entry) !== Kind.Entry) return false;
  const text = tree.text(entry);
  return NAME_WITH_SETTINGS.test(text) && /\s[a-z]\w*_\w+=|=.*\s[\w.]+=/.test(text);
}

/** Refuses to read a line that the file's program may well read otherwise. With `isSecret`, its value is one whatever its key is called. */
export function refuseDoubtfulRead(model: Model, row: Row, isSecret = false): void {
  const refusal = doubtAboutReading(model, row, isSecret);
  if (refusal) throw refusal;
}

/** What `refuseDoubtfulRead` throws, if anything. */
export function doubtAboutReading(model: Model, row: Row, isSecret = false): Refusal | undefined {
  const { tree, dialect } = model;
  if (!dialect.editing.isCautious || model.hasOnlyPlainLines) return undefined;
  const span = spanAt(model, row);
  // Among plain keys, a brace or quotes that a later value happens to close are text, as in two passwords.
  const isChance =
    /brace|quotes/.test(span?.sign ?? '') &&
    span?.lines.every((line) => tree.isPlain(line) || (tree.depth(line) === 0 && tree.raw(line) !== null));
  if (span?.sign && !isChance) return possibleContinuation(span);
  const raw = tree.kind(row) === Kind.Entry && !tree.isPlain(row) ? tree.raw(row) : null;
  if (!raw || isQuoted(raw) || !/^\s+[#;][^\s#;]/.test(tailOf(tree.line(row)))) return undefined;
  if (!isSecret && !looksSecret(tree.name(row))) return undefined;
  return new Refusal(
    'ignored-text',
    "a # or ; in this secret may start a comment or be part of it; put the value in quotes, or pass dialect: 'literal'",
    row,
  );
}

/** Reports what is doubtful about one header or entry. */
export function reportDoubts(model: Model, row: Row, report: Report): void {
  const { tree, dialect } = model;
  const raw = tree.raw(row);
  const warn = (message: string, part?: 'value'): void => report('warning', row, 'not-portable', message, part);
  if (tree.kind(row) === Kind.Header && depthOfSection(model, row) > 0)
    warn(
      'this may be a subsection of the section above; it is read as a section of its own, with brackets in its name',
    );
  if (tree.kind(row) !== Kind.Entry) return;
  if (raw && !tree.isPlain(row) && DOUBTFUL_TAIL.test(tailOf(tree.line(row)))) {
    const message = 'this # is read as the start of a comment; if it is part of the value, use the literal dialect';
    report('warning', row, 'ignored-text', message, 'tail');
  }
  if (!dialect.editing.isCautious) return;
  if (holdsSeveralSettings(model, row)) warn(SEVERAL_SETTINGS);
  else if (raw && /[@\\]/.test(raw) && (isQtValue(model, row) || hasEscapes(tree.line(row))))
    warn("this value seems to have Qt's or KDE's escapes, which are read as they are written", 'value');
  else if (raw === null && /^[\w.-]+\s/.test(tree.name(row)) && !spanAt(model, row)?.sign) warn(BLANK_DELIMITER);
}
