import { test } from 'uvu';
import { parse, s, update } from '../../src/index.ts';
import { example } from '../support/cases.js';

test(
  'one extension of several is switched on',
  example({
    dialect: 'php',
    input: '[PHP]\n;extension=bz2\n;extension=curl\n;extension=zip\nextension=intl\n',
    run(doc) {
      doc.list('PHP', 'extension').add('curl');
    },
    output: '[PHP]\n;extension=bz2\nextension=curl\n;extension=zip\nextension=intl\n',
  }),
);

test(
  'a commented-out section is revived',
  example({
    dialect: 'ini',
    input: '[options]\nCheckSpace\n\n#[extra]\n#Include = /x\n\n# the end\n',
    run(doc) {
      doc.uncommentSection('extra');
    },
    output: '[options]\nCheckSpace\n\n[extra]\nInclude = /x\n\n# the end\n',
  }),
);

test(
  'a parked profile outlives its neighbour',
  example({
    dialect: 'aws',
    input: '[profile made]\na = 1\n# [profile mine]\n# region = us-east-1\n\n[profile b]\na = 2\n',
    run(doc) {
      doc.deleteSection('profile made');
    },
    contains: ['# [profile mine]\n# region = us-east-1\n'],
  }),
);

test(
  "a peer's name stays with the peer",
  example({
    dialect: 'wireguard',
    input: '[Interface]\nListenPort = 1\n# Name = kiln\n[Peer]\nPublicKey = K\n# Name = shop\n[Peer]\nPublicKey = S\n',
    run(doc) {
      doc.sections('Peer')[0].remove();
    },
    output: '[Interface]\nListenPort = 1\n# Name = shop\n[Peer]\nPublicKey = S\n',
  }),
);

test(
  'a fence belongs to no section',
  example({
    dialect: 'aws',
    input: '[default]\n\n# BEGIN generated\n[profile a]\nregion = x\n\n[profile b]\nregion = y\n# END generated\n',
    run(doc) {
      doc.deleteSection('profile a');
      doc.deleteSection('profile b');
    },
    contains: ['# BEGIN generated\n', '# END generated\n'],
  }),
);

test(
  "the first section's comment reads back",
  example({
    dialect: 'aws',
    input: '',
    run(doc) {
      doc.addSection('profile app', { comment: 'managed' });
      return parse(doc.toString(), { dialect: 'aws' }).section('profile app').comment;
    },
    returns: 'managed',
  }),
);

test(
  "the file's opening comment outlives the first section (holds today)",
  example({
    dialect: 'ini',
    input: '; licence\n[a]\nx = 1\n\n[b]\ny = 2\n',
    run(doc) {
      doc.section('a').comment = 'about a';
      doc.deleteSection('a');
    },
    contains: ['; licence\n'],
    lacks: ['about a'],
  }),
);

test(
  'sorted requirements keep their comments',
  example({
    dialect: 'python',
    input: '[options]\ninstall_requires =\n    # for the kiln\n    zinc\n    # 3.0 cracks\n    glaze<3\n    ash\n',
    run(doc) {
      doc.list('options', 'install_requires', { separator: '\n' }).sort();
    },
    output: '[options]\ninstall_requires =\n    ash\n    # 3.0 cracks\n    glaze<3\n    # for the kiln\n    zinc\n',
  }),
);

test(
  'and so through a schema',
  example({
    dialect: 'python',
    input: '[options]\ninstall_requires =\n    # for the kiln\n    zinc\n    # 3.0 cracks\n    glaze<3\n    ash\n',
    run(doc) {
      update(
        s.struct({ options: s.struct({ install_requires: s.array(s.string(), { separator: '\n' }) }) }),
        doc,
        (draft) => {
          const items = draft.options.install_requires;
          items.sort();
        },
      );
    },
    output: '[options]\ninstall_requires =\n    ash\n    # 3.0 cracks\n    glaze<3\n    # for the kiln\n    zinc\n',
  }),
);

test(
  'a requirement is bumped under its remark',
  example({
    dialect: 'python',
    input: '[o]\nr =\n    glaze<3  # pinned\n    ash\n',
    run(doc) {
      doc.list('o', 'r', { separator: '\n' }).replace('glaze<3', 'glaze<4');
    },
    output: '[o]\nr =\n    # pinned\n    glaze<4\n    ash\n',
  }),
);

test(
  'environments in braces, on one line or several',
  example({
    dialect: 'python',
    input: '[tox]\nenvlist =\n    py{39,310}, lint\n    docs\n',
    run(doc) {
      const list = doc.list('tox', 'envlist', { separator: [',', '\n'], brackets: true });
      list.remove('lint');
      return list.values();
    },
    returns: ['py{39,310}', 'docs'],
    output: '[tox]\nenvlist =\n    py{39,310}\n    docs\n',
  }),
);

test(
  'a new item does not land in a comment',
  example({
    file: '.pylintrc',
    input: '[MAIN]\ndisable=\n    fixme, # tracked elsewhere\n    no-else-return # taste\n',
    run(doc) {
      doc.list('MAIN', 'disable', { separator: ',' }).add('invalid-name');
    },
    output: '[MAIN]\ndisable=\n    fixme, # tracked elsewhere\n    no-else-return, # taste\n    invalid-name\n',
  }),
);

test(
  'repeated sections as arrays, without a schema',
  example({
    dialect: 'ini',
    input: '[Main]\nx=1\n[User]\nname=a\n[User]\nname=b\n[Group]\nname=g\n',
    run(doc) {
      return [doc.toObject({ arrays: true }), doc.toObject({ arrays: ['Group'] }).Group];
    },
    returns: [{ Main: { x: '1' }, User: [{ name: 'a' }, { name: 'b' }], Group: { name: 'g' } }, [{ name: 'g' }]],
  }),
);

test.run();
