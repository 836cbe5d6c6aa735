// Tries every character in every code page, on whichever runtime runs this file, against the built package.
// iconv-lite is the judge. Where it differs from the WHATWG standard, the standard decides.
import { Buffer } from 'node:buffer';
import iconv from 'iconv-lite';
import { IniError, parse } from '../../dist/index.js';

const SINGLE = [874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map((number) => `windows-${number}`);
const ISO = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 16].map((number) => `iso-8859-${number}`);
const NAMES = [
  ...SINGLE,
  ...ISO,
  'koi8-r',
  'koi8-u',
  'ibm866',
  'macintosh',
  'shift_jis',
  'euc-jp',
  'euc-kr',
  'gbk',
  'big5',
];

/** Characters that iconv-lite lacks: those of the standard's newer GBK table, and six of EUC-JP that we write as GNU iconv does. */
const BEYOND = { gbk: /[\u9fb4-\u9fbb\ufe10-\ufe19]/, 'euc-jp': /[\xa2\xa3\xac\u2016\u2212\u301c]/ };

/** Where the standard's tables have other characters than iconv-lite's. */
const STANDARD = { 'koi8-u': { '\u040e': 'be', '\u045e': 'ae' }, macintosh: { '\u03a9': 'bd', '\u20ac': 'db' } };

const hex = (bytes) => Buffer.from(bytes).toString('hex');
const wrong = [];
for (const name of NAMES) {
  try {
    parse(new Uint8Array(), { encoding: name, dialect: 'literal' });
  } catch (error) {
    if (!(error instanceof IniError && error.message.includes('this runtime'))) throw error;
    console.log(`lacks ${name}`);
    continue;
  }
  let [written, missing] = [0, 0];
  for (let point = 0xa0; point <= 0xffff; point++) {
    const character = String.fromCharCode(point);
    const theirs = iconv.encode(character, name);
    // Private characters mean what each system likes.
    if (/[\p{Co}\p{Cs}\ufffd\ufeff]/u.test(character)) continue;
    let ours;
    try {
      ours = parse(character, { encoding: name, dialect: 'literal' }).toBytes();
    } catch (error) {
      if (error.code !== 'invalid-encoding') throw error;
      missing += iconv.decode(theirs, name) === character;
      continue;
    }
    written++;
    const isTwin = name === 'big5' && character === '\u4edd' && iconv.decode(Buffer.from(ours), name) === character;
    const isRight =
      hex(ours) === (STANDARD[name]?.[character] ?? hex(theirs)) || isTwin || BEYOND[name]?.test(character);
    if (!isRight || parse(ours, { encoding: name }).toString() !== character)
      wrong.push(`${name}: U+${point.toString(16)} is ${hex(ours)}, not ${hex(theirs)}`);
  }
  // Vendors' additions, such as Hong Kong's to Big5, are only read.
  if (missing > written / (name === 'big5' ? 4 : 50) + 2)
    wrong.push(`${name}: ${missing} characters are refused, and ${written} written`);
}
if (wrong.length > 0) throw new Error(`${wrong.length} wrong:\n${wrong.slice(0, 60).join('\n')}`);
console.log('Every encoder is right over its whole range.');
