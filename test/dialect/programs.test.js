import { test } from 'uvu';
import { fromDocument, s, suggestDialect } from '../../src/index.ts';
import { example } from '../support/cases.js';

test(
  'ODBC keeps quotes, and ignores case',
  example({
    file: 'odbc.ini',
    input: '[db]\nServername = old\nPassword = old\n',
    run(doc) {
      doc.set('db', 'ServerName', 'new');
      doc.set('db', 'Password', 'a #b');
    },
    output: '[db]\nServername = new\nPassword = a #b\n',
  }),
);

test(
  "NetworkManager's comments start with a number sign",
  example({
    file: 'NetworkManager/NetworkManager.conf',
    input: '[main]\nplugins=keyfile\n',
    run(doc) {
      doc.addSection('device', { comment: 'why' });
    },
    contains: ['# why'],
  }),
);

test(
  'pgbouncer gets no quotes',
  example({
    file: 'pgbouncer.ini',
    input: '[pgbouncer]\nserver_reset_query = DISCARD ALL\n',
    run(doc) {
      doc.set('pgbouncer', 'server_reset_query', 'SELECT 1 ; SELECT 2');
    },
    output: '[pgbouncer]\nserver_reset_query = SELECT 1 ; SELECT 2\n',
  }),
);

test(
  'WSL doubles backslashes',
  example({
    file: '.wslconfig',
    input: '[wsl2]\n',
    run(doc) {
      doc.set('wsl2', 'kernel', 'C:\\k\\bzImage');
    },
    contains: ['C:\\\\k\\\\bzImage'],
  }),
);

test(
  'an inventory loses no variable',
  example({
    file: 'hosts.ini',
    input: '[web]\nw1 ansible_host=10.0.0.1 ansible_user=ops\n',
    run(doc) {
      doc.set('web', 'w1 ansible_host', '10.0.0.2');
    },

    throws: 'several settings',
  }),
);

test(
  "format leaves buildout's += alone",
  example({
    file: 'buildout.cfg',
    input: '[buildout]\nparts = a\nextends = base.cfg\neggs += b\n',
    run(doc) {
      doc.format({ align: true });
    },

    throws: 'only looks like INI',
  }),
);

test(
  'a token that is the user of a URL is masked',
  example({
    file: 'pip.conf',
    input:
      '[global]\nindex-url = https://1aB2cD3eF4gH5iJ6kL7m@example.org/\nindex-url = https://1aB2cD3eF4gH5iJ6kL7m@example.org/\n',
    run(doc) {
      try {
        fromDocument(s.struct({}), doc);
      } catch (error) {
        return error.message.includes('1aB2cD');
      }
    },
    returns: false,
  }),
);

test(
  'a file is known by its headers',
  example({
    dialect: 'ini',
    input: '',
    run() {
      return ['[metadata]\nname = kiln\n[options]\nzip_safe = no\n', '[profile dev]\nregion = a\n'].map((text) =>
        suggestDialect('pasted', text),
      );
    },
    returns: ['setuptools', 'aws'],
  }),
);

test.run();
