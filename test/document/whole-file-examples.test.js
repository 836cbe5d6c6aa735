import { test } from 'uvu';
import { example } from '../support/cases.js';

test(
  'defaults are commented out without a schema',
  example({
    dialect: 'python',
    input: '[core]\n# How many at once.\nparallelism = 32\nexecutor = Local\n',
    run(doc) {
      return doc.commentOutDefaults({ core: { parallelism: '32', executor: 'Sequential' } });
    },
    returns: [{ section: 'core', key: 'parallelism' }],
    output: '[core]\n# How many at once.\n# parallelism = 32\nexecutor = Local\n',
  }),
);

test(
  'a repeated profile is mended',
  example({
    dialect: 'aws',
    input: '[profile a]\nregion = x\n\n[profile b]\nregion = y\n\n[profile a]\n# newer\nregion = z\noutput = json\n',
    run(doc) {
      doc.mergeRepeats();
      return [doc.diagnostics.length, doc.toObject()['profile a']];
    },
    returns: [0, { region: 'z', output: 'json' }],
    contains: ['# region = x\n', '# newer\n'],
  }),
);

test(
  'sections are sorted with their comments',
  example({
    dialect: 'aws',
    input: '# my profiles\n\n# second\n[profile b]\nregion = y\n\n# first\n[profile a]\nregion = x\n',
    run(doc) {
      doc.sortSections();
    },
    output: '# my profiles\n\n# first\n[profile a]\nregion = x\n\n# second\n[profile b]\nregion = y\n',
  }),
);

test(
  'format follows the most common look',
  example({
    dialect: 'ini',
    input: '[a]\nx = 1  \ny=2 ; why\nz = 3\n\n\n\n[b]\nk = 1\n',
    run(doc) {
      doc.format();
    },
    output: '[a]\nx = 1\ny = 2 ; why\nz = 3\n\n[b]\nk = 1\n',
  }),
);

test(
  'a dry run',
  example({
    dialect: 'ini',
    input: '[a]\nx = 1\n',
    run(doc) {
      const copy = doc.clone();
      copy.set('a', 'x', 2);
      return [doc.diff(), copy.diff().includes('-x = 1\n+x = 2\n')];
    },
    returns: ['', true],
  }),
);

test(
  'a number is the default in any spelling that leaves no doubt',
  example({
    input: 'a = 0.50\nb = 0x10\nc = 010\nd = 9007199254740993\ne = 1.10\n',
    run: (doc) => doc.commentOutDefaults({ '': { a: 0.5, b: 16, c: 10, d: 2 ** 53, e: '1.1' } }),
    output: '; a = 0.50\n; b = 0x10\nc = 010\nd = 9007199254740993\ne = 1.10\n',
  }),
);

test.run();
