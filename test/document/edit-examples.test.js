import { test } from 'uvu';
import { parse, s, upgrade } from '../../src/index.ts';
import { example } from '../support/cases.js';

test(
  'merge keeps every incoming line of a list',
  example({
    dialect: 'systemd',
    input: '[Unit]\nDescription=kiln\n',
    run(doc) {
      doc.merge(
        parse('[Service]\nUser=a\nEnvironment=B=2\n[Service]\nUser=a\nEnvironment=C=3\n', { dialect: 'systemd' }),
      );
      return doc.getAll('Service', 'Environment');
    },
    returns: ['B=2', 'C=3'],
  }),
);

test(
  'merge takes the repeat that counts',
  example({
    dialect: 'windows',
    input: '[a]\nk=0\n',
    run(doc) {
      doc.merge(parse('[a]\nk=1\n[a]\nk=2\n', { dialect: 'windows' }));
      return doc.get('a', 'k');
    },
    returns: '1',
  }),
);

test(
  'merge gives the incoming value even if an overridden repeat has it',
  example({
    dialect: 'mysql',
    input: '[mysqld]\nport = 1\nport = 2\n',
    run(doc) {
      doc.merge({ mysqld: { port: '1' } });
      return doc.get('mysqld', 'port');
    },
    returns: '1',
  }),
);

test(
  'a merged section brings its commented-out keys',
  example({
    dialect: 'ini',
    input: '[a]\nk = 0\n',
    run(doc) {
      doc.merge(parse('[b]\nj = 1\n;spare = 2\n', { dialect: 'ini' }));
    },
    contains: ['spare = 2'],
  }),
);

test(
  'the comment of a deleted first section does not label the next',
  example({
    dialect: 'aws',
    input: '# made by the login tool\n[profile temp]\nregion = a\n\n[profile mine]\nregion = b\n',
    run(doc) {
      doc.deleteSection('profile temp');
      return parse(doc.toString(), { dialect: 'aws' }).section('profile mine').comment ?? null;
    },
    returns: null,
  }),
);

test(
  'a new comment keeps the template of another key',
  example({
    dialect: 'ini',
    input: '[a]\nx = 1\n;ttl = 60\n; the host\nhost = h\n',
    run(doc) {
      doc.section('a').entry('host').comment = 'where';
    },
    contains: [';ttl = 60\n', 'where'],
    lacks: ['the host'],
  }),
);

test(
  'one word is no fence',
  example({
    dialect: 'ini',
    input: '[a]\nx = 1\n\n# END of the old hosts\n[b]\ny = 1\n',
    run(doc) {
      return doc.section('b').comment;
    },
    returns: 'END of the old hosts',
  }),
);

test(
  'a remark does not pass to an unrelated item',
  example({
    dialect: 'python',
    input: '[a]\ndeps =\n    oak  # pinned\n    elm\n',
    run(doc) {
      doc.list('a', 'deps', { separator: '\n' }).set(['ash', 'elm']);
    },
    lacks: ['ash  # pinned'],
    contains: ['ash'],
  }),
);

test(
  'upgrade leaves a value that a person parked',
  example({
    dialect: 'ini',
    input: '[a]\n; The port.\n; port = 9999 ; mine, for tests\n',
    run(doc) {
      upgrade(s.struct({ a: s.struct({ port: s.u16().default(80).describe('The port.') }) }), doc);
    },
    contains: ['; port = 9999 ; mine, for tests\n'],
  }),
);

test(
  'a remark is no column to align to',
  example({
    dialect: 'python',
    input: '[a]\ndeps =   # why\n    x\n',
    run(doc) {
      doc.set('a', 'k', 'v');
    },
    contains: ['\nk = v\n'],
  }),
);

test.run();
