import { test } from 'uvu';
import { example } from '../support/cases.js';

test(
  'requirements need no separator',
  example({
    file: 'setup.cfg',
    input: '[options]\ninstall_requires =\n    # 3.0 cracks\n    glaze<3\n',
    run(doc) {
      const list = doc.list('options', 'install_requires');
      list.add('clay');
      return list.values();
    },
    returns: ['glaze<3', 'clay'],
    output: '[options]\ninstall_requires =\n    # 3.0 cracks\n    glaze<3\n    clay\n',
  }),
);

test(
  'packages on one line stay a list of packages',
  example({
    file: 'setup.cfg',
    input: '[options]\npackages = kiln, kiln.door\n',
    run(doc) {
      doc.list('options', 'packages', { separator: '\n' }).add('kiln.fan');
    },
    output: '[options]\npackages = kiln, kiln.door, kiln.fan\n',
  }),
);

test(
  'requirements on the key line split at semicolons',
  example({
    file: 'setup.cfg',
    input: '[options]\ninstall_requires = oak; elm\n',
    run(doc) {
      return doc.list('options', 'install_requires').values();
    },
    returns: ['oak', 'elm'],
  }),
);

test(
  'a reference to a file is no list',
  example({
    file: 'setup.cfg',
    input: '[options]\ninstall_requires = file: requirements.txt\n',
    run(doc) {
      doc.list('options', 'install_requires', { separator: '\n' }).add('clay');
    },
    throws: 'file:',
  }),
);

test(
  'flake8 in setup.cfg takes either spelling',
  example({
    file: 'setup.cfg',
    input: '[flake8]\nmax_line_length = 100\n',
    run(doc) {
      doc.set('flake8', 'max-line-length', 120);
    },
    output: '[flake8]\nmax_line_length = 120\n',
  }),
);

test(
  'a percent sign in an Airflow password',
  example({
    file: 'airflow.cfg',
    input: '[database]\nsql_alchemy_conn = sqlite://\n',
    run(doc) {
      doc.set('database', 'sql_alchemy_conn', 'pg://u:a%40b@db/x');
    },
    output: '[database]\nsql_alchemy_conn = pg://u:a%%40b@db/x\n',
  }),
);

test(
  'a tox command over two lines is one item',
  example({
    file: 'tox.ini',
    input: '[testenv]\ncommands =\n    pytest \\\n        --fast\n    lint\n',
    run(doc) {
      return doc.list('testenv', 'commands').values().length;
    },
    returns: 2,
  }),
);

test(
  'a number sign in a tox value',
  example({
    file: 'tox.ini',
    input: '[testenv]\ndescription = old\n',
    run(doc) {
      doc.set('testenv', 'description', 'fixes #12');
      return doc.get('testenv', 'description');
    },
    returns: 'fixes #12',
    contains: ['fixes \\#12'],
  }),
);

test(
  'OpenStack sections inherit nothing, and repeats add up',
  example({
    file: 'nova.conf',
    input: '[DEFAULT]\ndebug = true\n[pci]\nalias = a\nalias = b\n',
    run(doc) {
      return [doc.get('pci', 'debug') ?? null, doc.getAll('pci', 'alias'), doc.dialect.name !== 'ini'];
    },
    returns: [null, ['a', 'b'], true],
  }),
);

test(
  'dnf drops quotes and takes the last repeat',
  example({
    file: 'kiln.repo',
    input: '[kiln]\nname="Kiln"\nenabled=1\nenabled=0\n',
    run(doc) {
      return [doc.get('kiln', 'name'), doc.get('kiln', 'enabled'), doc.diagnostics.some((d) => d.severity === 'error')];
    },
    returns: ['Kiln', '0', false],
  }),
);

test(
  'a line break cannot set a key for the JavaScript SDK',
  example({
    dialect: 'aws',
    input: '[default]\noutput = json\n',
    run(doc) {
      doc.set('default', 'output', 'table\nregion = us-east-1');
    },
    throws: true,
  }),
);

test.run();
