// Each program judges the true and the false that we write, as a new key and over each other word that it knows.
import { spawnSync } from 'node:child_process';
import { dirname } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/index.ts';
import { scratch } from '../support/basics.js';
import { find, testWith } from '../support/needs.js';
import { output, put } from '../support/project.js';

/** Reads the file at `sys.argv[1]` with a module of Python, and gives the last line's value. */
const inPython = (reader, lines) => (path) => {
  const code = ['import sys', ...lines.slice(0, -1), `print(repr(${lines.at(-1)}))`].join('\n');
  return { True: true, False: false }[output(find(reader), ['-c', code, path], { cwd: dirname(path) }).trim()];
};

/** Gives whether the program prints the first of two words, or the second. */
const prints = (command, argsOf, yes, no) => (path) => {
  const printed = output(command, argsOf(path));
  return yes.test(printed) || (no.test(printed) ? false : printed);
};

/** The reader, the file's name, the section and the key, a word for true that the file may have, and the judge. */
const PROGRAMS = [
  [
    'git',
    '.gitconfig',
    'core',
    'bare',
    'yes',
    prints('git', (path) => ['config', '-f', path, '--bool', 'core.bare'], /true/, /false/),
  ],
  [
    'php',
    'php.ini',
    'PHP',
    'ignore_user_abort',
    'yes',
    prints('php', (path) => ['-n', '-c', path, '-r', 'echo ignore_user_abort();'], /1/, /0/),
  ],
  [
    'testparm',
    'smb.conf',
    'global',
    'use sendfile',
    'on',
    prints('testparm', (path) => ['-s', '--parameter-name=use sendfile', path], /Yes/, /No/),
  ],
  [
    'pgbackrest',
    'pgbackrest.conf',
    'global',
    'start-fast',
    'y',
    prints(
      'pgbackrest',
      (path) => [`--config=${path}`, 'help', 'backup', 'start-fast'],
      /current: (?:y|true)/,
      /default: n/,
    ),
  ],
  [
    'python3',
    '.pypirc',
    'a',
    'k',
    'on',
    inPython('python3', [
      'import configparser',
      'p = configparser.ConfigParser()',
      'p.read(sys.argv[1])',
      'p.getboolean("a", "k")',
    ]),
  ],
  [
    'botocore',
    '.aws/config',
    'default',
    'use_fips_endpoint',
    'True',
    inPython('botocore', [
      'import botocore.session',
      's = botocore.session.Session()',
      's.set_config_variable("config_file", sys.argv[1])',
      's.get_config_variable("use_fips_endpoint")',
    ]),
  ],
  [
    'setuptools',
    'setup.cfg',
    'options',
    'include_package_data',
    'yes',
    inPython('setuptools', [
      'from setuptools.config.setupcfg import read_configuration',
      'read_configuration(sys.argv[1])["options"]["include_package_data"]',
    ]),
  ],
  [
    'glib',
    'a.desktop',
    'Desktop Entry',
    'Hidden',
    '1',
    inPython('glib', [
      'from gi.repository import GLib',
      'f = GLib.KeyFile()',
      'f.load_from_file(sys.argv[1], GLib.KeyFileFlags.NONE)',
      'f.get_boolean("Desktop Entry", "Hidden")',
    ]),
  ],
  [
    'mercurial',
    '.hgrc',
    'ui',
    'verbose',
    'on',
    inPython('mercurial', [
      'from mercurial import ui',
      'u = ui.ui()',
      'u.readconfig(sys.argv[1].encode(), trust=True)',
      'u.configbool(b"ui", b"verbose")',
    ]),
  ],
  [
    'oslo.config',
    'nova.conf',
    'DEFAULT',
    'debug',
    'on',
    inPython('oslo.config', [
      'from oslo_config import cfg',
      'c = cfg.ConfigOpts()',
      'c.register_opt(cfg.BoolOpt("debug"))',
      'c(["--config-file", sys.argv[1]])',
      'c.debug',
    ]),
  ],
];

for (const [reader, source, section, key, word, judge] of PROGRAMS)
  testWith(test, [reader], `${reader} reads the booleans that we write`, () => {
    for (const old of ['', `${key} = ${word}\n`]) {
      const doc = parse(`[${section}]\n${old}`, { source });
      for (const value of [false, true]) {
        doc.set(section, key, value);
        assert.equal(
          [judge(put(scratch(), source, String(doc))), doc.getBoolean(section, key)],
          [value, value],
          String(doc),
        );
      }
    }
  });

testWith(test, ['pacman'], 'pacman sees a flag that is set to null', () => {
  const doc = parse('[options]\n', { source: 'pacman.conf' });
  doc.set('options', 'Color', null);
  assert.is(output('pacman-conf', ['--config', put(scratch(), 'pacman.conf', String(doc)), 'Color']), 'Color\n');
});

testWith(test, ['openssl'], 'openssl req asks nothing when prompt is false', () => {
  const doc = parse('[req]\ndistinguished_name = name\n[name]\nCN = kiln\n', { source: 'openssl.cnf' });
  doc.set('req', 'prompt', false);
  const cwd = scratch();
  const args = [
    'req',
    '-config',
    put(cwd, 'openssl.cnf', String(doc)),
    '-newkey',
    'ed25519',
    '-nodes',
    '-keyout',
    'key',
  ];
  assert.match(spawnSync('openssl', [...args, '-subject', '-noout'], { cwd, encoding: 'utf8' }).stdout, /CN ?= ?kiln/);
});

test.run();
