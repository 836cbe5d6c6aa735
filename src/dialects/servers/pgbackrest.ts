// The dialect of pgbackrest.conf.
import { duplicateKey, Kind, nameOf, NONE, type Line, type Model, type Row } from '../../core/model/index.js';
import { inEverySection, lineError, oneOf } from '../../syntax/dialect/index.js';
import { extend } from '../base.js';
import { pacman } from '../system/pacman.js';

const COMMANDS = ['archive-get', 'archive-push', 'backup', 'check', 'expire', 'restore', 'verify'];

const REPEATABLE = oneOf(
  'exclude db-(?:in|ex)clude recovery-option (?:link|tablespace)-map annotation tls-server-auth',
);

/** An option is looked up for the stanza and then globally, each time first for the command that is running. */
function bases(section: string): string[] {
  const [stanza = '', command] = section.split(':');
  if (stanza === 'global') return ['global'];
  return [stanza, ...(command ? [command] : COMMANDS).map((one) => `global:${one}`), 'global'];
}

function checkNewEntry(model: Model, header: Row, line: Line): void {
  const other = REPEATABLE.test(nameOf(line)) ? NONE : model.lookup.own(model.sectionAt(header), nameOf(line));
  if (other) throw duplicateKey('pgBackRest allows this key only once', other);
}

/** `pgbackrest.conf`. Its lines are read as pacman reads its own. */
export const pgbackrest = extend(pacman, {
  name: 'pgbackrest',
  reader: 'pgBackRest',
  hooks: { checkNewEntry },
  bareKeys: false,
  rootKeys: false,
  dropsRepeats: true,
  scalars: { booleans: 'y/n', exactBooleans: true },
  orderMatters: undefined,
  includeName: undefined,
  lists: [[REPEATABLE, { addsUp: 'all' }]],
  rulesIn: inEverySection({ bases }),
  checkNewLine: undefined,
  check: (line) =>
    line.kind === Kind.Entry && line.raw === ''
      ? lineError('invalid-value', 'pgBackRest needs a value for each key')
      : undefined,
});
