import fc from 'fast-check';
import { builtIn } from '../../src/main/built-in.ts';

const pick = (...values) => fc.constantFrom(...values);
const often = (usual, rare, weight = 6) => fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
const joined = (...parts) => fc.tuple(...parts).map((pieces) => pieces.join(''));

const PIECES = [
  ...' \t\n\r#;=:[]"\'\\%$!(){}|&~,.-_',
  '\r\n',
  ' #',
  ' ;',
  '\\\n',
  '\\"',
  '${x}',
  '%(a)s',
  'a',
  'b',
  'Z',
  '1',
  'no',
  'true',
  'é',
  'à',
  '😀',
  '\xa0',
  '\ufeff',
  '\u2028',
  '\x85',
  '\f',
  '\0',
];

/** Short text made of what INI readers trip over. */
export const awkwardText = (maxLength = 5) => fc.array(pick(...PIECES), { maxLength }).map((pieces) => pieces.join(''));

const NAMES = {
  default: { sections: ['a', 'b', 'c', 'A'], keys: ['k', 'x', 'y', 'long-key', 'K'] },
  python: { sections: ['a', 'b', 'c', 'd', 'DEFAULT'], keys: ['k', 'x', 'y', 'z', 'w', 'long key', 'K'] },
  aws: {
    sections: ['default', 'profile a', 'profile b', 'sso-session c', 'DEFAULT'],
    keys: ['k', 'x', 'y', 'z', 's3', 'K'],
  },
  'aws-sdk': { sections: ['default', 'profile a', 'profile b', 'sso-session c'], keys: ['k', 'x', 'y', 's3', 'K'] },
  git: { sections: ['a', 'b', 'A', 'r "x"', 'r "X"'], keys: ['k', 'x', 'y', 'long-key', 'K'] },
  wireguard: { sections: ['Peer', 'peer'], keys: ['PublicKey', 'AllowedIPs', 'Endpoint', 'endpoint'] },
  editorconfig: { sections: ['a', 'b', 'c'], keys: ['k', 'x', 'y', 'long_key', 'K'] },
};
/** The dialects that differ from `python` in a few rules. */
export const PYTHON_FAMILY = [
  'setuptools',
  'alembic',
  'pylint',
  'ansible',
  'pytest',
  'supervisor',
  'platformio',
  'klipper',
  'flake8',
  'coverage',
  'mypy',
  'isort',
  'pip',
  'tox',
  'airflow',
  'logging',
  'gitlint',
  'carbon',
  'fail2ban',
  'databricks',
  'oslo',
  'dnf',
  'barman',
  'mopidy',
  'tuned',
];

/** The dialect whose files look like those of this one. */
export const baseOf = (dialect) => (PYTHON_FAMILY.includes(dialect) ? 'python' : dialect.replace('php-ini', 'php'));

export const namesOf = (dialect) => NAMES[baseOf(dialect)] ?? NAMES.default;

export const plainValues = pick('v', '1', 'two words', '', 'a=b', 'http://h/#x', 'on');
const WRITTEN = ['"q"', '"a;b"', "'s'", 'v # note', 'v ;note', 'a\\\\b', 'é', '"a" b', 'v '];

/** Files that are mostly valid and laid out in every way that the dialect allows. */
export function awkwardFile(name, rareValues = awkwardText(4).map((text) => text.replace(/[\0\r\n]/g, ''))) {
  const dialect = baseOf(name);
  const { sections, keys } = namesOf(dialect);
  const byIndent = ['python', 'aws', 'aws-sdk'].includes(dialect);
  const marker = pick(...['#', ';'].filter((mark) => builtIn[dialect].comments.includes(mark)));
  const indent = ['aws-sdk', 'pytest', 'oslo', 'dnf', 'sssd', 'mercurial'].includes(name)
    ? pick('')
    : often(pick(''), pick(' ', '  ', '\t'), 3);
  const assign = often(
    pick(' = '),
    ['ini', 'python', 'aws'].includes(dialect) ? pick('=', ': ', '   = ') : pick('=', '   = '),
    2,
  );
  const value = often(plainValues, often(pick(...WRITTEN), rareValues, 2), 2);
  const entry = joined(pick(...keys), assign, value);
  const filler = fc.oneof(
    pick('', '', ' '),
    joined(indent, marker, pick(' some words', '', ' k: a few words')),
    joined(marker, pick('', ' '), entry),
  );
  const inner = fc.oneof(pick('   n = 1', '   m = 2', '     o=3', '   n = 4'), often(pick('   p = 5'), filler, 1));
  const continued = {
    git: joined(entry, pick(' \\\n  more', '\\\n', ' "a\\\nb"')),
    systemd: joined(entry, pick(' \\\n  more', '\\\n', ' \\\n# inner\n  more', ' \\\n  more \\\n# inner\n  most')),
    php: joined(pick(...keys), pick(' = "a\nb"', " = 'a\n;b'")),
    mysql: pick('skip-it', 'k'),
    samba: joined(entry, pick(' \\\n  more', '\\\n')),
    'go-ini': joined(pick(...keys), pick(' = """a\n#b"""', ' = `a;b`', ' = a \\\n  more')),
  }[dialect];
  const block = fc
    .tuple(joined(pick(...keys), pick(' =', ' =', ' = v')), fc.array(inner, { minLength: 1, maxLength: 3 }))
    .map(([head, rest]) => [head, ...rest].join('\n'));
  const line = often(joined(indent, often(entry, byIndent ? block : (continued ?? entry), 3)), filler, 2);
  const shared = ['git', 'php'].includes(dialect) ? [' x = 1', ' ; c'] : [' '];
  const header = (name) =>
    joined(['npm', 'php'].includes(dialect) ? pick('') : indent, pick(`[${name}]`), often(pick(''), pick(...shared)));
  const keyOf = (text) => (/^\s*([\w -]*\w)\s*[=:]/.exec(text)?.[1] ?? text).toLowerCase();
  const body = ['python', 'aws'].includes(dialect)
    ? fc.uniqueArray(line, { maxLength: 4, selector: keyOf })
    : fc.array(line, { maxLength: 4 });
  const names = ['python', 'aws'].includes(dialect)
    ? fc.shuffledSubarray(sections, { maxLength: 3 })
    : fc.array(pick(...sections), { maxLength: 3 });
  const lines = names.chain((chosen) =>
    fc.tuple(fc.array(often(filler, line, 9), { maxLength: 2 }), ...chosen.flatMap((name) => [header(name), body])),
  );
  const hasCr = ['ini', 'python', 'aws', 'systemd', 'php', 'npm', 'windows'].includes(dialect);
  const eols = often(pick(['\n'], ['\n'], ['\r\n']), hasCr ? pick(['\r'], ['\n', '\r\n', '\r']) : pick(['\n', '\r\n']));
  return fc.tuple(lines, eols, often(pick('\n'), pick(''), 3)).map(([parts, ends, last]) => {
    let count = 0;
    return (parts.flat().join('\n') + last).replaceAll('\n', () => ends[count++ % ends.length]);
  });
}

/** Files that may be anything. */
export const anyFile = (dialect) =>
  fc.oneof(
    awkwardText(30),
    fc
      .tuple(awkwardFile(dialect), awkwardText(3), fc.nat(80))
      .map(([file, noise, at]) => file.slice(0, at) + noise + file.slice(at)),
  );
