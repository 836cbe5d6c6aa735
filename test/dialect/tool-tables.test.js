import { test } from 'uvu';
import { example } from '../support/cases.js';

test(
  'a Databricks profile inherits nothing',
  example({
    file: '.databrickscfg',
    input: '[DEFAULT]\ntoken = FAKE\n[dev]\nhost = kiln\n',
    run(doc) {
      return [doc.has('dev', 'token'), doc.set('dev', 'token', 'FAKE')];
    },
    returns: [false, true],
  }),
);

test(
  "tox's labels are a table",
  example({
    file: 'tox.ini',
    input: '[tox]\nlabels =\n    test = py311, py312\n',
    run(doc) {
      doc.list('tox', 'labels').add('static = lint');
    },
    output: '[tox]\nlabels =\n    test = py311, py312\n    static = lint\n',
  }),
);

test(
  "isort's constants",
  example({
    file: '.isort.cfg',
    input: '[settings]\nconstants = A,B\n',
    run(doc) {
      doc.list('settings', 'constants').add('C');
    },
    output: '[settings]\nconstants = A,B,C\n',
  }),
);

test(
  "pylint's lists",
  example({
    file: '.pylintrc',
    input: '[MESSAGES CONTROL]\ndisable = C0114,\n        C0115\n',
    run(doc) {
      doc.list('MESSAGES CONTROL', 'disable').add('W0511');
    },
    output: '[MESSAGES CONTROL]\ndisable = C0114,\n        C0115,\n        W0511\n',
  }),
);

test(
  'per-file-ignores with commas at the ends',
  example({
    file: '.flake8',
    input: '[flake8]\nper-file-ignores =\n    a.py:F401,\n    b.py:E501,\n',
    run(doc) {
      doc.list('flake8', 'per-file-ignores').remove('a.py:F401');
    },
    output: '[flake8]\nper-file-ignores =\n    b.py:E501,\n',
  }),
);

test(
  'a section that another one shadows is not added',
  example({
    file: 'tox.ini',
    input: '[testenv:a,b]\ndeps = oak\n',
    run(doc) {
      doc.set('testenv:b', 'deps', 'elm');
    },
    throws: true,
  }),
);

test(
  'a remark that flake8 would choke on is reported',
  example({
    file: '.flake8',
    input: '[flake8]\nmax-line-length = 100  # wide\n',
    run(doc) {
      return doc.diagnostics.length > 0;
    },
    returns: true,
  }),
);

test(
  'a profile that botocore would drop is not written',
  example({
    dialect: 'aws',
    input: '[default]\nregion = a\n',
    run(doc) {
      doc.addSection('profile Data Platform');
    },

    throws: "name it profile 'Data Platform'",
  }),
);

test.run();
