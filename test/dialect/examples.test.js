import { test } from 'uvu';
import { parse } from '../../src/index.ts';
import { example } from '../support/cases.js';

test(
  'a new key in a yum repository is no third address',
  example({
    file: 'kiln.repo',
    input: '[kiln]\nbaseurl=https://a.example/\n        https://b.example/\n',
    run(doc) {
      doc.set('kiln', 'enabled', 0);
    },
    output: '[kiln]\nbaseurl=https://a.example/\n        https://b.example/\nenabled=0\n',
  }),
);

test(
  'a new key is no build flag',
  example({
    file: 'platformio.ini',
    input: '[env:uno]\nbuild_flags =\n    -DLED=13 ; on the board\n',
    run(doc) {
      doc.set('env:uno', 'monitor_speed', 9600);
      return doc.get('env:uno', 'build_flags');
    },
    returns: '\n-DLED=13',
    output: '[env:uno]\nbuild_flags =\n    -DLED=13 ; on the board\nmonitor_speed = 9600\n',
  }),
);

test(
  'an unknown name, and a text that leaves no doubt',
  example({
    file: 'versions.cfg',
    input: '[pins]\nskip =\n    clay\n    glaze\n',
    run(doc) {
      doc.set('pins', 'strict', 'yes');
      return doc.get('pins', 'skip');
    },
    returns: '\nclay\nglaze',
    output: '[pins]\nskip =\n    clay\n    glaze\nstrict = yes\n',
  }),
);

test(
  'uneven indent alone is no continuation (holds today)',
  example({
    file: 'share.conf',
    input: '[g]\nname = a\n   mode = b\n',
    run(doc) {
      doc.set('g', 'name', 'c');
      return doc.get('g', 'mode');
    },
    returns: 'b',
    output: '[g]\nname = c\n   mode = b\n',
  }),
);

test(
  'without a dialect, a new key does not join the value above',
  example({
    dialect: 'ini',
    input: '[options]\ninstall_requires =\n    clay>=1\n    glaze\n',
    run(doc) {
      doc.set('options', 'zip_safe', false);
    },
    output: '[options]\ninstall_requires =\n    clay>=1\n    glaze\nzip_safe = false\n',
  }),
);

test(
  'without a dialect, half a value is not replaced',
  example({
    dialect: 'ini',
    input: '[options]\ninstall_requires =\n    clay>=1\n    glaze\n',
    run(doc) {
      doc.set('options', 'install_requires', 'ash');
    },
    throws: 'python',
  }),
);

test(
  'a value in braces is not cut in half',
  example({
    file: 'project.godot',
    input: '[input]\njump={\n"deadzone": 0.5,\n"events": []\n}\n\n[display]\nwidth=800\n',
    run(doc) {
      doc.delete('input', 'jump');
    },
    throws: true,
  }),
);

test(
  'a misspelt option is refused',
  example({
    dialect: 'ini',
    input: '',
    run() {
      parse('', { dialet: 'python' });
    },
    throws: 'dialect',
  }),
);

test(
  'an option of another function is let through (holds today)',
  example({
    dialect: 'ini',
    input: '',
    run() {
      return parse('a = 1', { dialect: 'ini', defaults: 'comment', mine: 1 }).get('', 'a');
    },
    returns: '1',
  }),
);

test(
  'a percent sign does not break setuptools',
  example({
    file: 'setup.cfg',
    input: '[metadata]\nname = kiln\n',
    run(doc) {
      doc.set('metadata', 'description', '100% clay');
    },
    output: '[metadata]\nname = kiln\ndescription = 100%% clay\n',
  }),
);

test(
  "another tool's section of setup.cfg stays as written (holds today)",
  example({
    file: 'setup.cfg',
    input: '[flake8]\nformat = %(path)s\n',
    run(doc) {
      doc.set('flake8', 'format', '%(path)s:%(row)d');
      return doc.toObject();
    },
    returns: { flake8: { format: '%(path)s:%(row)d' } },
    output: '[flake8]\nformat = %(path)s:%(row)d\n',
  }),
);

test(
  'extras that differ in case are two',
  example({
    file: 'setup.cfg',
    input: '[options.extras_require]\nPDF = a\n',
    run(doc) {
      doc.set('options.extras_require', 'pdf', 'b');
    },
    output: '[options.extras_require]\nPDF = a\npdf = b\n',
  }),
);

test(
  'an encoded password does not break alembic',
  example({
    file: 'alembic.ini',
    input:
      '[alembic]\nscript_location = %(here)s/steps\nsqlalchemy.url = x\n\n[formatter_plain]\nformat = %(levelname)-5.5s\n',
    run(doc) {
      doc.set('alembic', 'sqlalchemy.url', 'pg://u:p%40s@h/db');
      return [doc.get('alembic', 'script_location'), doc.toObject().formatter_plain.format];
    },
    returns: ['%(here)s/steps', '%(levelname)-5.5s'],
    contains: ['p%%40s'],
  }),
);

test(
  "ansible's inline comment",
  example({
    file: 'ansible.cfg',
    input: '[defaults]\nforks = 20 ; the laptop copes\n',
    run(doc) {
      const old = doc.get('defaults', 'forks');
      doc.set('defaults', 'forks', 30);
      return old;
    },
    returns: '20',
    output: '[defaults]\nforks = 30 ; the laptop copes\n',
  }),
);

test(
  "supervisor's quotes are text",
  example({
    file: 'supervisord.conf',
    input: '[program:web]\ncommand="/opt/my app/run" --name "web"\n',
    run(doc) {
      doc.set('program:web', 'command', '"/opt/my app/run" --name "api"');
      doc.set('program:web', 'user', 'www');
    },
    output: '[program:web]\ncommand="/opt/my app/run" --name "api"\nuser=www\n',
  }),
);

test(
  "a new section goes above Klipper's saved block",
  example({
    file: 'printer.cfg',
    input:
      '[probe]\npin: PA1\n\n#*# <---------------------- SAVE_CONFIG ---------------------->\n#*# [probe]\n#*# z_offset = 1.85\n',
    run(doc) {
      doc.set('idle_timeout', 'timeout', 600);
    },
    output:
      '[probe]\npin: PA1\n\n[idle_timeout]\ntimeout: 600\n\n#*# <---------------------- SAVE_CONFIG ---------------------->\n#*# [probe]\n#*# z_offset = 1.85\n',
  }),
);

test(
  'a remark after a Python value outlives the value',
  example({
    dialect: 'python',
    input: '[m]\nversion = 2.4.1  # bumped by CI\n',
    run(doc) {
      doc.set('m', 'version', '2.5.0');
    },
    output: '[m]\n# bumped by CI\nversion = 2.5.0\n',
  }),
);

test(
  'no part of an old password becomes a comment',
  example({
    dialect: 'aws',
    input: '[a]\npassword = tall # 4 vase\n',
    run(doc) {
      doc.set('a', 'password', 'new');
    },
    output: '[a]\npassword = new\n',
  }),
);

test(
  'a number sign in a game server name',
  example({
    file: 'GameUserSettings.ini',
    input: '[SessionSettings]\r\nSessionName=Isle #12\r\n',
    run(doc) {
      const old = doc.get('SessionSettings', 'SessionName');
      doc.set('SessionSettings', 'SessionName', 'Kiln');
      return old;
    },
    returns: 'Isle #12',
    output: '[SessionSettings]\r\nSessionName=Kiln\r\n',
  }),
);

test(
  'without a dialect, a number sign gets a warning',
  example({
    dialect: 'ini',
    input: '[SessionSettings]\r\nSessionName=Isle #12\r\n',
    run(doc) {
      return doc.diagnostics.some((d) => d.message.includes('literal'));
    },
    returns: true,
  }),
);

test(
  'a Samba key with a colon',
  example({
    file: 'smb.conf',
    input: '[global]\n\tidmap config * : backend = tdb\n\tidmap config * : range = 2000-9999\n',
    run(doc) {
      doc.set('global', 'idmap config * : range', '3000-7999');
    },
    output: '[global]\n\tidmap config * : backend = tdb\n\tidmap config * : range = 3000-7999\n',
  }),
);

test(
  'a hash does not shorten a Grafana password',
  example({
    file: 'grafana.ini',
    input: '[security]\nadmin_password = admin\n',
    run(doc) {
      doc.set('security', 'admin_password', 'tea#4two');
    },
    output: '[security]\nadmin_password = """tea#4two"""\n',
  }),
);

test(
  'a php-fpm pool is PHP',
  example({
    file: 'php/8.2/fpm/pool.d/www.conf',
    input: '[www]\npm = static\n',
    run(doc) {
      doc.set('www', 'env[DSN]', 'mysql:host=db;dbname=shop');
    },
    contains: ['"mysql:host=db;dbname=shop"'],
  }),
);

test(
  'headers are no scopes in php.ini',
  example({
    file: 'php.ini',
    input: '[PHP]\nengine = On\n\n[Session]\nsession.gc_maxlifetime = 1440\n',
    run(doc) {
      doc.set('PHP', 'session.gc_maxlifetime', 7200);
    },
    output: '[PHP]\nengine = On\n\n[Session]\nsession.gc_maxlifetime = 7200\n',
  }),
);

test(
  'mending an open quote keeps the rest of the file',
  example({
    dialect: 'php',
    input: '[PHP]\nk = "abc\n; keep me\nb = 2\n',
    run(doc) {
      doc.set('PHP', 'k', 'x');
    },
    contains: ['; keep me\nb = 2\n'],
  }),
);

test(
  'NetworkManager keeps quotes and reads escapes',
  example({
    file: 'home.nmconnection',
    input: '[wifi]\nssid=x\npsk=y\n',
    run(doc) {
      doc.set('wifi', 'ssid', 'lab\\north');
      doc.set('wifi', 'psk', 'tea for #2');
    },
    output: '[wifi]\nssid=lab\\\\north\npsk=tea for #2\n',
  }),
);

test(
  'not every .cnf is MySQL',
  example({
    file: 'san.cnf',
    input: 'HOME = .\n[ dn ]\nCN = a.test\n',
    run(doc) {
      return [doc.get('dn', 'CN'), doc.diagnostics.length];
    },
    returns: ['a.test', 0],
  }),
);

test(
  'a second git config is git',
  example({
    file: '.gitconfig-work',
    input: '[user]\n\tname = x\n',
    run(doc) {
      doc.set('user', 'signingkey', 'C:\\keys\\id');
    },
    output: '[user]\n\tname = x\n\tsigningkey = C:\\\\keys\\\\id\n',
  }),
);

test(
  'npm would add this to the old list',
  example({
    dialect: 'npm',
    input: 'ca[]=one\nca[]=two\n',
    run(doc) {
      doc.set('', 'ca', 'x');
    },
    throws: 'delete it first',
  }),
);

test(
  'Windows reads true as 0',
  example({
    dialect: 'windows',
    input: '[S]\r\nbOn=0\r\n',
    run(doc) {
      doc.set('S', 'bOn', true);
    },
    output: '[S]\r\nbOn=1\r\n',
  }),
);

test.run();
