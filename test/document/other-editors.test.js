import { test } from 'uvu';
import { defineDialect, parse } from '../../src/index.ts';
import { example } from '../support/cases.js';

test(
  'set keeps every comment',
  example({
    dialect: 'aws',
    input: '# billing: pottery team\n[profile kiln]\n; close to the studio\nregion = eu-north-1\n',
    run(doc) {
      doc.set('profile kiln', 'region', 'eu-west-3');
    },
    output: '# billing: pottery team\n[profile kiln]\n; close to the studio\nregion = eu-west-3\n',
  }),
);

test(
  'set keeps the inline comment',
  example({
    dialect: 'ini',
    input: '[Oven]\nHeat=180 ;celsius\n',
    run(doc) {
      doc.set('Oven', 'Heat', 220);
    },
    output: '[Oven]\nHeat=220 ;celsius\n',
  }),
);

test(
  'prose is not a disabled setting',
  example({
    dialect: 'ini',
    input: '[log]\n# level of detail, see the manual\nfile = a.log\n',
    run(doc) {
      return doc.uncomment('log', 'level');
    },
    output: '[log]\n# level of detail, see the manual\nfile = a.log\n',
    returns: false,
  }),
);

test(
  'a token with = gets no quotes',
  example({
    dialect: 'aws',
    input: '[kiln]\naws_session_token = b2xk==\n',
    run(doc) {
      doc.set('kiln', 'aws_session_token', 'bmV3==');
    },
    output: '[kiln]\naws_session_token = bmV3==\n',
  }),
);

test(
  'backslashes are plain text',
  example({
    dialect: 'ini',
    input: '[tls]\nbundle = \\\\nas\\tls\\new\\\nnext = 1\n',
    run(doc) {
      return [doc.get('tls', 'bundle'), doc.get('tls', 'next')];
    },
    returns: ['\\\\nas\\tls\\new\\', '1'],
    output: '[tls]\nbundle = \\\\nas\\tls\\new\\\nnext = 1\n',
  }),
);

test(
  'raw writes an expression',
  example({
    dialect: 'php',
    input: '[PHP]\nerror_reporting = E_ALL\n',
    run(doc) {
      doc.set('PHP', 'error_reporting', 'E_ALL & ~E_WARNING', { raw: true });
    },
    output: '[PHP]\nerror_reporting = E_ALL & ~E_WARNING\n',
  }),
);

test(
  'a dot in a name is no nesting',
  example({
    dialect: 'aws',
    input: '',
    run(doc) {
      doc.set('kiln.admin', 'aws_access_key_id', 'FAKEID');
    },
    output: '[kiln.admin]\naws_access_key_id = FAKEID\n',
  }),
);

test(
  'brackets inside a header',
  example({
    dialect: 'editorconfig',
    input: '[*.[ch]]\nindent_size = 8\n',
    run(doc) {
      return doc.sections().map((s) => s.name);
    },
    returns: ['*.[ch]'],
    output: '[*.[ch]]\nindent_size = 8\n',
  }),
);

test(
  'a # inside an address',
  example({
    dialect: 'aws',
    input: '[sso-session studio]\nsso_start_url = https://studio.example/start#/\n',
    run(doc) {
      return doc.get('sso-session studio', 'sso_start_url');
    },
    returns: 'https://studio.example/start#/',
    output: '[sso-session studio]\nsso_start_url = https://studio.example/start#/\n',
  }),
);

test(
  'a remark that botocore reads as value gives a warning',
  example({
    dialect: 'aws',
    input: '[default] # mine\nregion = eu-north-1 # nearest\n',
    run(doc) {
      return [doc.get('default', 'region'), doc.diagnostics.some((d) => d.severity === 'warning' && d.line === 2)];
    },
    returns: ['eu-north-1 # nearest', true],
    output: '[default] # mine\nregion = eu-north-1 # nearest\n',
  }),
);

test(
  'that remark survives a set',
  example({
    dialect: 'aws',
    input: '[default]\nregion = eu-north-1 # nearest\n',
    run(doc) {
      doc.set('default', 'region', 'eu-west-3');
    },
    output: '[default]\n# nearest\nregion = eu-west-3\n',
  }),
);

test(
  'one of several same-named sections',
  example({
    dialect: 'ini',
    input:
      '[Peer]\nPublicKey = AAAA=\nAllowedIPs = 10.9.0.2/32\n\n[Peer]\nPublicKey = BBBB=\nAllowedIPs = 10.9.0.3/32\n',
    run(doc) {
      doc
        .sections('Peer')
        .find((p) => p.get('PublicKey') === 'AAAA=')
        .set('AllowedIPs', '10.9.0.7/32');
    },
    output:
      '[Peer]\nPublicKey = AAAA=\nAllowedIPs = 10.9.0.7/32\n\n[Peer]\nPublicKey = BBBB=\nAllowedIPs = 10.9.0.3/32\n',
  }),
);

test(
  'an empty assignment, then a real one',
  example({
    dialect: 'systemd',
    input: '[Service]\n',
    run(doc) {
      doc.setAll('Service', 'ExecStart', ['', '/opt/kiln/run']);
    },
    output: '[Service]\nExecStart=\nExecStart=/opt/kiln/run\n',
  }),
);

test(
  'append goes after the last repeat',
  example({
    dialect: 'ini',
    input: '[Mods]\nLoad=clay\nLoad=glaze\nSafe=1\n',
    run(doc) {
      doc.append('Mods', 'Load', 'fire');
      return doc.getAll('Mods', 'Load');
    },
    output: '[Mods]\nLoad=clay\nLoad=glaze\nLoad=fire\nSafe=1\n',
    returns: ['clay', 'glaze', 'fire'],
  }),
);

test(
  'a nested block that opens with a comment',
  example({
    dialect: 'aws',
    input: '[default]\ns3 =\n# tuned\n  max_queue_size = 50\n',
    run(doc) {
      doc.set('default', ['s3', 'multipart_threshold'], '9MB');
    },
    output: '[default]\ns3 =\n# tuned\n  max_queue_size = 50\n  multipart_threshold = 9MB\n',
  }),
);

test(
  'a nested key and its namesake outside',
  example({
    dialect: 'aws',
    input: '[default]\ns3 =\n  max_queue_size = 50\nuse_dualstack_endpoint = false\n',
    run(doc) {
      doc.set('default', ['s3', 'use_dualstack_endpoint'], true);
    },
    output: '[default]\ns3 =\n  max_queue_size = 50\n  use_dualstack_endpoint = true\nuse_dualstack_endpoint = false\n',
  }),
);

test(
  'a list grows and keeps its inner comment',
  example({
    dialect: 'python',
    input: '[options]\ninstall_requires =\n  clay\n# pinned for now\n  glaze<3; os_name=="nt"\n',
    run(doc) {
      doc.set('options', 'install_requires', doc.get('options', 'install_requires') + '\nfire');
    },
    output: '[options]\ninstall_requires =\n  clay\n# pinned for now\n  glaze<3; os_name=="nt"\n  fire\n',
  }),
);

test(
  'old continuation lines go',
  example({
    dialect: 'aws',
    input: '[default]\ncredential_process = tool\n  --flag\n',
    run(doc) {
      doc.set('default', 'credential_process', 'other');
    },
    output: '[default]\ncredential_process = other\n',
  }),
);

test(
  'comments around a continuation',
  example({
    dialect: 'systemd',
    input: '[Service]\n# old \\\nExecStart=/opt/kiln/run \\\n# skipped\n  --fast\n',
    run(doc) {
      return doc.get('Service', 'ExecStart').split(/ +/);
    },
    returns: ['/opt/kiln/run', '--fast'],
    output: '[Service]\n# old \\\nExecStart=/opt/kiln/run \\\n# skipped\n  --fast\n',
  }),
);

test(
  'a new key copies its neighbour',
  example({
    dialect: 'ini',
    input: '[Audio]\nVolume = 3\n[Video]\nWidth=800\n',
    run(doc) {
      doc.set('Video', 'Height', 600);
    },
    output: '[Audio]\nVolume = 3\n[Video]\nWidth=800\nHeight=600\n',
  }),
);

test(
  'a key in another case is the same key',
  example({
    dialect: 'python',
    input: '[tool]\nAPP_MODE = test\nRetries = 1\n',
    run(doc) {
      doc.set('tool', 'retries', 2);
    },
    output: '[tool]\nAPP_MODE = test\nRetries = 2\n',
  }),
);

test(
  'no final line end',
  example({
    dialect: 'aws',
    input: '[default]\nregion = eu-north-1',
    run(doc) {
      doc.set('profile kiln', 'output', 'json');
    },
    output: '[default]\nregion = eu-north-1\n\n[profile kiln]\noutput = json\n',
  }),
);

test(
  "a new key stays above the next section's comment",
  example({
    dialect: 'git',
    input: '[a]\n\tx = 1\n\n# about b\n[b]\n\ty = 2\n',
    run(doc) {
      doc.set('a', 'z', 3);
    },
    output: '[a]\n\tx = 1\n\tz = 3\n\n# about b\n[b]\n\ty = 2\n',
  }),
);

test(
  'a new key joins its commented-out twin',
  example({
    dialect: 'ini',
    input: '[cache]\n; Seconds to keep.\n;ttl = 60\n\n; Where to keep it.\ndir = /srv/c\n',
    run(doc) {
      doc.set('cache', 'ttl', 90);
    },
    output: '[cache]\n; Seconds to keep.\n;ttl = 60\nttl = 90\n\n; Where to keep it.\ndir = /srv/c\n',
  }),
);

test(
  'a BOM is kept and hides nothing',
  example({
    dialect: 'aws',
    input: '﻿[default]\nregion = eu-north-1\n',
    run(doc) {
      doc.set('default', 'region', 'eu-west-3');
    },
    output: '﻿[default]\nregion = eu-west-3\n',
  }),
);

test(
  'CRLF stays CRLF',
  example({
    dialect: 'aws',
    input: '[default]\r\nregion = eu-north-1\r\n',
    run(doc) {
      doc.set('default', 'output', 'json');
    },
    output: '[default]\r\nregion = eu-north-1\r\noutput = json\r\n',
  }),
);

test(
  'a percent sign is escaped where the reader interpolates',
  example({
    dialect: 'python',
    input: '[alembic]\nsqlalchemy.url = unset\n',
    run(doc) {
      const d = parse(doc.toString(), { dialect: defineDialect('python', { interpolation: 'basic' }) });
      d.set('alembic', 'sqlalchemy.url', 'pg://u:fake%23pw@db/x');
      return d.toString();
    },
    returns: '[alembic]\nsqlalchemy.url = pg://u:fake%%23pw@db/x\n',
    output: '[alembic]\nsqlalchemy.url = unset\n',
  }),
);

test(
  'deleting the last section',
  example({
    dialect: 'aws',
    input: '[default]\noutput = json\n\n[profile typo]\nregion = eu-north-1\n',
    run(doc) {
      doc.deleteSection('profile typo');
    },
    output: '[default]\noutput = json\n',
  }),
);

test(
  'a deleted section takes only its own comments',
  example({
    dialect: 'ini',
    input: '# file header\n\n# about a\n[a]\nx = 1\n#y = 2\n\n# about b\n[b]\nz = 3\n',
    run(doc) {
      doc.deleteSection('a');
    },
    output: '# file header\n\n# about b\n[b]\nz = 3\n',
  }),
);

test(
  'sorting carries comments',
  example({
    dialect: 'ini',
    input: '[deps]\n# slow\nzinc = 1\nash = 2\n',
    run(doc) {
      doc.section('deps').sort();
    },
    output: '[deps]\nash = 2\n# slow\nzinc = 1\n',
  }),
);

test(
  'comment out every line of a value',
  example({
    dialect: 'python',
    input: '[a]\nx =\n  one\n  two\ny = 3\n',
    run(doc) {
      doc.commentOut('a', 'x');
      const off = parse(doc.toString(), { dialect: 'python' }).toObject();
      doc.uncomment('a', 'x');
      return off;
    },
    output: '[a]\nx =\n  one\n  two\ny = 3\n',
    returns: { a: { y: '3' } },
  }),
);

test(
  'an emptied section stays',
  example({
    dialect: 'ini',
    input: '[listener]\ndebug = 1\n',
    run(doc) {
      doc.delete('listener', 'debug');
    },
    output: '[listener]\n',
  }),
);

test(
  'a nested key in a new section',
  example({
    dialect: 'aws',
    input: '[sso-session studio]\nsso_region = eu-north-1\n',
    run(doc) {
      doc.set('services local', ['sqs', 'endpoint_url'], 'http://queue.example');
    },
    output:
      '[sso-session studio]\nsso_region = eu-north-1\n\n[services local]\nsqs =\n  endpoint_url = http://queue.example\n',
  }),
);

test(
  'a key that holds a delimiter is refused',
  example({
    dialect: 'python',
    input: '[a]\n',
    run(doc) {
      doc.set('a', 'x=y', 1);
    },
    throws: true,
  }),
);

test(
  'a value cannot inject a section',
  example({
    dialect: 'ini',
    input: '[a]\nx = 1\n',
    run(doc) {
      doc.set('a', 'x', '1\n[admin]\nroot = yes');
    },
    throws: true,
  }),
);

test(
  'bare, empty and absent differ',
  example({
    dialect: 'mysql',
    input: '!includedir /srv/db.d\n[mysqld]\nskip-networking\nsocket =\nport = 3310\n',
    run(doc) {
      doc.set('mysqld', 'port', 3311);
      return [doc.get('mysqld', 'skip-networking'), doc.get('mysqld', 'socket'), doc.has('mysqld', 'user')];
    },
    output: '!includedir /srv/db.d\n[mysqld]\nskip-networking\nsocket =\nport = 3311\n',
    returns: [null, '', false],
  }),
);

test(
  'a repeated profile is reported and can be repaired',
  example({
    dialect: 'aws',
    input: '[profile kiln]\noutput = json\n[profile kiln]\noutput = text\n',
    run(doc) {
      const seen = doc.diagnostics.some((d) => d.severity === 'error' && d.line === 3);
      doc.sections('profile kiln')[1].remove();
      return [seen, doc.diagnostics.length];
    },
    output: '[profile kiln]\noutput = json\n',
    returns: [true, 0],
  }),
);

test(
  'names of built-ins are ordinary',
  example({
    dialect: 'ini',
    input: '[__proto__]\nx = 1\n[constructor]\ny = 2\n',
    run(doc) {
      return [Object.keys(doc.toObject()), {}.x === undefined];
    },
    returns: [['__proto__', 'constructor'], true],
    output: '[__proto__]\nx = 1\n[constructor]\ny = 2\n',
  }),
);

test.run();
