import { deepStrictEqual } from 'node:assert';
import ini from 'ini';
import { Ini } from 'ini-api';
import simpleParse from 'ini-simple-parser';
import * as jsIni from 'js-ini';
import ourIni from '../dist/ini.js';
import { z } from 'zod';
import { fromText, parse, s } from '../dist/index.js';
import { floorOf } from './floor.js';
import { awsProfile, fill, flat, inputs } from './inputs.js';
import { judged, printTable, race } from './measure.js';

const ms = (time) => time.toPrecision(3);
const size = (object) => Object.keys(object).length;
/** Reading a character makes V8 join a string that is still in pieces, as writing it to a file would. */
const written = (text) => text.length + text.charCodeAt(text.length >> 1);
const JS_INI = { comment: [';', '#'], autoTyping: false, nothrow: true };

function reading({ name, text, dialect, parseTarget }) {
  const peers = {
    ini: () => size(ini.parse(text)),
    'ini-api': () => new Ini(text).sections.length,
    'js-ini': () => size(jsIni.parse(text, JS_INI)),
    'ini-simple-parser': () => size(simpleParse(text)),
  };
  const floor = floorOf(text, dialect);
  deepStrictEqual(Object.keys(floor()), Object.keys(parse(text, { dialect }).toObject()));
  const times = race({
    floor: () => size(floor()),
    parse: () => parse(text, { dialect }).toString().length,
    toObject: () => size(parse(text, { dialect }).toObject()),
    ...peers,
  });
  const fastest = Math.min(...Object.keys(peers).map((peer) => times[peer]));
  return [
    name,
    ...Object.values(times).map(ms),
    judged(`parse, ${name}`, times.ini / times.parse, { atLeast: parseTarget }),
    judged(`toObject, ${name}`, fastest / times.toObject, { atLeast: 1.4 }),
    (times['ini-simple-parser'] / times.floor).toFixed(1),
    judged(`toObject against its floor, ${name}`, times.toObject / times.floor, { atMost: 1.7 }),
  ];
}

function editing({ name, text, dialect, section, key }) {
  const rewrite = (object, stringify) => {
    (object[section] ??= {})[key] = 'new';
    return written(stringify(object));
  };
  const { inikeep, ...peers } = race({
    inikeep() {
      const doc = parse(text, { dialect });
      doc.set(section, key, 'new');
      return written(doc.toString());
    },
    ini: () => rewrite(ini.parse(text), ini.stringify),
    'ini-api'() {
      const doc = new Ini(text);
      (doc.getSection(section) ?? doc.addSection(section)).setValue(key, 'new');
      return written(doc.stringify());
    },
    'js-ini': () => rewrite(jsIni.parse(text, JS_INI), jsIni.stringify),
  });
  const times = Object.values(peers);
  return [
    name,
    ...[inikeep, ...times].map(ms),
    judged(`set one key, ${name}`, Math.min(peers.ini, peers['ini-api']) / inikeep, {
      atLeast: text.length > 500_000 ? 10 : 5,
    }),
  ];
}

function typed() {
  const text = fill(1e6, awsProfile);
  const outputs = ['json', 'text', 'table'];
  const Ours = s.record(
    s.struct({
      region: s.string(),
      output: s.enum(outputs),
      role_arn: s.string(),
      source_profile: s.string().optional(),
      duration_seconds: s.u32().default(3600),
    }),
  );
  const Theirs = z.record(
    z.string(),
    z.object({
      region: z.string(),
      output: z.enum(outputs),
      role_arn: z.string(),
      source_profile: z.string().optional(),
      duration_seconds: z.coerce
        .number()
        .int()
        .min(0)
        .max(2 ** 32 - 1)
        .default(3600),
    }),
  );
  deepStrictEqual(fromText(Ours, text, { dialect: 'aws' }), Theirs.parse(ini.parse(text)));
  const { ours, theirs } = race({
    ours: () => size(fromText(Ours, text, { dialect: 'aws' })),
    theirs: () => size(Theirs.parse(ini.parse(text))),
  });
  return ['1 MB AWS', ms(ours), ms(theirs), judged('typed read', theirs / ours, { atLeast: 4.5 })];
}

function dropIn({ name, text, section, key }) {
  const isLarge = text.length > 500_000;
  const rewrite = (library) => () => {
    const object = library.parse(text);
    (object[section] ??= {})[key] = 'new';
    return written(library.stringify(object));
  };
  const times = race({
    parse: () => size(ourIni.parse(text)),
    theirParse: () => size(ini.parse(text)),
    edit: rewrite(ourIni),
    theirEdit: rewrite(ini),
  });
  return [
    name,
    ...Object.values(times).map(ms),
    judged(`inikeep/ini parse, ${name}`, times.theirParse / times.parse, { atLeast: isLarge ? 4 : 1 }),
    judged(`inikeep/ini edit, ${name}`, times.theirEdit / times.edit, { atLeast: 3.5 }),
  ];
}

function walking() {
  const text = fill(1e6, awsProfile);
  const { walk, peer } = race({
    walk() {
      let entries = 0;
      for (const node of parse(text, { dialect: 'aws' }).walk()) if (node.kind === 'entry') entries++;
      return entries;
    },
    peer: () => size(ini.parse(text)),
  });
  return ['1 MB AWS', ms(walk), ms(peer), judged('walk', peer / walk, { atLeast: 1 })];
}

/** Each job changes every section of the file, or a fifth of its keys. */
function wholeFile() {
  const text = fill(1e6, awsProfile);
  const read = (own = text) => parse(own, { dialect: 'aws' });
  const defaults = Object.fromEntries(
    read()
      .sections()
      .map(({ name }) => [name, { output: 'json' }]),
  );
  const repeated = flat(text.replace(/team-(\d+)/g, (_, index) => `team-${index >> 1}`));
  const { base, ...jobs } = race({
    base: () => size(read().toObject()),
    commentOutDefaults: () => read().commentOutDefaults(defaults).length,
    mergeRepeats: () => Number(read(repeated).mergeRepeats()),
    sortSections: () => Number(read().sortSections()),
    'format, with nothing to change': () => Number(read().format()),
    'format, with every key to change': () => Number(read().format({ assign: '=' })),
  });
  return Object.entries(jobs).map(([name, time]) => [name, ms(time), judged(name, time / base, { atMost: 10 })]);
}

export function jobs() {
  printTable('Whole-file jobs on 1 MB, parsing included', ['job', 'ms', 'vs parse and toObject'], wholeFile());
}

export function speed() {
  const files = inputs();
  // Code that has only ever seen one dialect runs faster than it does for users.
  for (let round = 0; round < 200; round++) {
    for (const dialect of ['ini', 'python', 'aws', 'aws-sdk', 'git', 'systemd', 'php', 'mysql', 'npm'])
      parse(files[0].text, { dialect }).toObject();
  }
  printTable(
    'Reading (ms)',
    [
      'file',
      'floor',
      'parse',
      '+toObject',
      'ini',
      'ini-api',
      'js-ini',
      'ini-simple-parser',
      'parse vs ini',
      'toObject vs fastest',
      'floor vs ini-simple-parser',
      'toObject / floor',
    ],
    files.map(reading),
  );
  printTable(
    'Open, set one key, write out (ms)',
    ['file', 'inikeep', 'ini', 'ini-api', 'js-ini', 'vs the faster of ini and ini-api'],
    files.map(editing),
  );
  printTable(
    'inikeep/ini (ms)',
    ['file', 'parse', 'ini', 'change and stringify too', 'ini', 'parse ratio', 'edit ratio'],
    files.slice(0, 2).map(dropIn),
  );
  printTable('Parse and walk every node (ms)', ['file', 'inikeep', 'ini, parse only', 'ratio'], [walking()]);
  printTable('Typed read (ms)', ['file', 'inikeep', 'ini + Zod', 'ratio'], [typed()]);
}
