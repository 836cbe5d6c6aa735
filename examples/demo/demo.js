import { readFileSync } from 'node:fs';
import { fromDocument, parse, s, toText, upgrade } from 'inikeep';

/** Edits a sample in memory, and prints it with each line marked as kept, removed or added. */
function show(name, dialect, change) {
  const before = readFileSync(new URL(name, import.meta.url), 'utf8');
  const doc = parse(before, { dialect });
  change(doc);
  console.log(`== ${name}`);
  const [old, now] = [before, doc.toString()].map((text) => text.trimEnd().split('\n'));
  while (old.length + now.length > 0) {
    if (old[0] === now[0]) console.log(`  ${(old.shift(), now.shift())}`);
    else if (old.length > 0 && !now.includes(old[0])) console.log(`- ${old.shift()}`);
    else console.log(`+ ${now.shift()}`);
  }
  console.log();
}

show('aws-config.ini', 'aws', (doc) => {
  doc.commentOut('default', 'output');
  doc.set('profile kiln', ['s3', 'max_concurrent_requests'], 20);
  doc.set('profile shop', 'region', 'eu-west-3');
});

show('setup.cfg', 'python', (doc) => {
  doc.set('metadata', 'version', '2.5.0');
  doc.set('metadata', 'url', 'https://glazebook.example');
  doc.list('options', 'install_requires', { separator: '\n' }).add('fire');
});

// The second release of an application changes a default, renames a key and adds one.
const SecondRelease = s.struct({
  server: s.struct({
    port: s.u16().default(9090).describe('The port to listen on.'),
    host: s.string().alias('address').default('localhost'),
    workers: s.u8().default(4).describe('How many requests run at once.'),
  }),
});
show('kiln.ini', 'ini', (doc) => upgrade(SecondRelease, doc));

const Config = s.struct({
  server: s.struct({ port: s.u16().default(8080).describe('TCP port to listen on'), workers: s.u8().default(4) }),
  users: s.array(s.struct({ name: s.string() })).rename('User'),
});
const config = { server: { port: 8080, workers: 16 }, users: [{ name: 'kiln' }, { name: 'shop' }] };
const text = toText(Config, config, { defaults: 'comment', docs: true });
console.log(`== Defaults as comments\n${text}`);
console.log('== Repeated sections as an array');
console.log(fromDocument(Config, parse(text)).users);
