// Each program judges the true and the false that we write, as a new key and over each other word that it knows.
import { spawnSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/index.ts';
import { refuses, scratch } from '../support/basics.js';
import { find, testWith } from '../support/needs.js';
import { output, put } from '../support/project.js';

/** Reads the file at `sys.argv[1]` with a module of Python, and gives the last line's value. */
const inPython = (reader, lines) => (path) => {
  const code = ['import sys', ...lines.slice(0, -1), `print(repr(${lines.at(-1)}))`].join('\n');
  return { True: true, False: false }[
    output(find(reader), ['-c', code, path], { cwd: dirname(path) })
      .trim()
      .split('\n')
      .at(-1)
  ];
};

/** Gives whether the program prints the first of two words, or the second. */
const prints = (command, argsOf, yes, no) => (path) => {
  const printed = output(command, argsOf(path));
  return yes.test(printed) || (no.test(printed) ? false : printed);
};

const TOOLS = "Python's tools";

/** Like `PROGRAMS`, with the Python statements that give the value as the judge. */
const IN_PYTHON = [
  [
    TOOLS,
    'tox.ini',
    'testenv',
    'skip_install',
    'yes',
    `from tox.run import setup_state; setup_state(["c", "-e", "py"]).envs["py"].conf["skip_install"]`,
  ],
  [
    TOOLS,
    '.flake8',
    'flake8',
    'count',
    'on',
    `from flake8.options.parse_args import parse_args; parse_args([])[1].count`,
  ],
  [TOOLS, '.isort.cfg', 'settings', 'atomic', 'on', `import isort; isort.Config(settings_file=sys.argv[1]).atomic`],
  [TOOLS, '.coveragerc', 'run', 'branch', 'on', `import coverage; coverage.Coverage().get_option("run:branch")`],
  [
    TOOLS,
    'mypy.ini',
    'mypy',
    'pretty',
    'on',
    `from mypy.main import process_options; process_options(["-c", ""])[1].pretty`,
  ],
  [
    TOOLS,
    'pytest.ini',
    'pytest',
    'log_cli',
    'on',
    `from _pytest.config import _prepareconfig; _prepareconfig([]).getini("log_cli")`,
  ],
  [
    TOOLS,
    'pip.conf',
    'install',
    'pre',
    'on',
    `import os; os.environ["PIP_CONFIG_FILE"] = sys.argv[1]; from pip._internal.commands import create_command; bool(create_command("install").parse_args([])[0].pre)`,
  ],
  [
    TOOLS,
    '.pylintrc',
    'REPORTS',
    'reports',
    'yes',
    `from pylint.lint import PyLinter; from pylint.config.config_initialization import _config_initialization as load; l = PyLinter(); l.load_default_plugins(); load(l, [], config_file=sys.argv[1]); l.config.reports`,
  ],
  [
    'platformio',
    'platformio.ini',
    'env:a',
    'check_skip_packages',
    'on',
    `from platformio.project.config import ProjectConfig; ProjectConfig(sys.argv[1]).get("env:a", "check_skip_packages")`,
  ],
  [
    'ansible',
    'ansible.cfg',
    'defaults',
    'nocows',
    'on',
    `import os; os.environ["ANSIBLE_CONFIG"] = sys.argv[1]; from ansible import constants; constants.ANSIBLE_NOCOWS`,
  ],
  [
    'alembic',
    'alembic.ini',
    'alembic',
    'sourceless',
    'True',
    `from alembic.config import Config; from alembic.script import ScriptDirectory; c = Config(sys.argv[1]); c.set_main_option("script_location", "."); ScriptDirectory.from_config(c).sourceless`,
  ],
  [
    'supervisor',
    'supervisord.conf',
    'supervisord',
    'nodaemon',
    'on',
    `from supervisor.options import ServerOptions; o = ServerOptions(); o.realize(["-c", sys.argv[1]]); o.nodaemon`,
  ],
  [
    'gitlint',
    '.gitlint',
    'general',
    'staged',
    'True',
    `from gitlint.config import LintConfigBuilder; b = LintConfigBuilder(); b.set_from_config_file(sys.argv[1]); b.build().staged`,
  ],
  [
    'fail2ban',
    'jail.conf',
    'sshd',
    'enabled',
    'on',
    `from fail2ban.client.configreader import ConfigReaderUnshared as Reader; r = Reader(basedir="."); r.read("jail"); r.getOptions("sshd", [["bool", "enabled", None]])["enabled"]`,
  ],
  [
    'libdnf',
    'a.repo',
    'a',
    'gpgcheck',
    'on',
    `from libdnf.conf import *; p = ConfigParser(); p.read(sys.argv[1]); OptionBool(False).fromString(p.getValue("a", "gpgcheck"))`,
  ],
  [
    's3cmd',
    '.s3cfg',
    'default',
    'encrypt',
    'on',
    `from S3.Config import Config; Config(sys.argv[1], "a", "b").encrypt`,
  ],
  [
    'barman',
    'barman.conf',
    'a',
    'archiver',
    'on',
    `from barman.config import Config; open(sys.argv[1], "a").write("[barman]"); Config(sys.argv[1]).get_server("a").archiver`,
  ],
  [
    'python3',
    'logging.conf',
    'logger_a',
    'propagate',
    '1',
    `import configparser, logging.config; p = configparser.ConfigParser(); p.read_dict({"loggers": {"keys": "root,a"}, "handlers": {"keys": ""}, "formatters": {"keys": ""}, "logger_root": {"handlers": ""}, "logger_a": {"handlers": "", "qualname": "a"}}); p.read(sys.argv[1]); logging.config.fileConfig(p); bool(logging.getLogger("a").propagate)`,
  ],
  [
    'sssd',
    'sssd.conf',
    'sssd',
    'enumerate',
    'True',
    `from ctypes import *; lib = CDLL("libini_config.so.5"); c, f, v = c_void_p(), c_void_p(), c_void_p(); lib.ini_config_create(byref(c)); lib.ini_config_file_open(sys.argv[1].encode(), 0, byref(f)); lib.ini_config_parse(f, 0, 0, 1, c); lib.ini_get_config_valueobj(b"sssd", b"enumerate", c, 0, byref(v)); [False, True, None][lib.ini_get_bool_config_value(v, 2, None) & 255]`,
  ],
];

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
  ...IN_PYTHON.map(([reader, source, section, key, word, code]) => [
    reader,
    source,
    section,
    key,
    word,
    inPython(reader, code.split('; ')),
  ]),
  [
    'systemd-analyze',
    'a.service',
    'Service',
    'NoNewPrivileges',
    'on',
    (path) => {
      appendFileSync(path, 'ExecStart=/bin/true\n');
      const { stdout } = spawnSync('systemd-analyze', ['security', '--offline=true', '--json=short', path]);
      return JSON.parse(stdout).find(({ name }) => name === 'NoNewPrivileges=').set;
    },
  ],
];

for (const [reader, source, section, key, word, judge] of PROGRAMS)
  testWith(test, [reader], `${source}: its program reads the booleans that we write`, () => {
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

testWith(test, [TOOLS], "Databricks' Python SDK would take false for true, so that is refused", () => {
  const skips = inPython(TOOLS, [
    'from databricks.sdk.config import Config',
    'c = Config.__new__(Config)',
    'c._inner = {"config_file": sys.argv[1]}',
    'c._known_file_config_loader()',
    'c.skip_verify',
  ]);
  assert.is(skips(put(scratch(), '.databrickscfg', '[DEFAULT]\nskip_verify = false\n')), true);
  refuses(
    'databricks',
    '[DEFAULT]\nskip_verify = true\n',
    (doc) => doc.set('DEFAULT', 'skip_verify', false),
    'invalid-value',
  );
});

testWith(test, ['pgbouncer'], 'PgBouncer takes a boolean only as a digit, so a word is refused', () => {
  // The bad last line stops it before it listens.
  const logOf = (text) =>
    String(spawnSync(find('pgbouncer'), ['-vv', put(scratch(), 'pgbouncer.ini', `${text}!\n`)]).stderr);
  const doc = parse('[pgbouncer]\nlog_stats = 0\n', { source: 'pgbouncer.ini' });
  doc.set('pgbouncer', 'log_stats', true);
  assert.match(logOf(String(doc)), "'log_stats' = '1' ok:1");
  assert.match(logOf('[pgbouncer]\nlog_stats = true\n'), "'log_stats' = 'true' ok:0");
  refuses('literal', '[pgbouncer]\n', (one) => one.set('pgbouncer', 'log_stats', true), 'invalid-value');
});

test("in alembic.ini, a logger's propagate takes no word", () => {
  refuses('alembic', '[logger_a]\n', (doc) => doc.set('logger_a', 'propagate', false), 'invalid-value');
});

test.run();
