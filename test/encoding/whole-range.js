// Tries every character in some code pages, on whichever runtime runs this file, against the built package.
import { parse } from '../../dist/index.js';

/** How many characters each can hold at least, and one with its bytes. */
const PAGES = [
  ['windows-1252', 120, '€', '80'],
  ['iso-8859-1', 96, 'é', 'e9'],
  ['koi8-r', 128, 'ж', 'd6'],
  ['shift_jis', 7000, '表', '955c'],
  ['euc-jp', 7000, '表', 'c9bd'],
  ['euc-kr', 17000, '똠', '8c63'],
  ['gbk', 21000, '窑', 'd2a4'],
  ['big5', 13000, '窯', 'bd60'],
];

const hex = (bytes) => [...bytes].map((byte) => byte.toString(16)).join('');
const wrong = [];
for (const [encoding, least, example, bytes] of PAGES) {
  const bytesOf = (text) => parse(text, { encoding, dialect: 'literal' }).toBytes();
  let written = 0;
  for (let point = 0xa0; point <= 0xffff; point++) {
    const character = String.fromCharCode(point);
    try {
      if (parse(bytesOf(character), { encoding }).toString() !== character)
        wrong.push(`${encoding}: U+${point.toString(16)}`);
      written++;
    } catch (error) {
      if (error.code !== 'invalid-encoding') throw error;
    }
  }
  if (written < least || hex(bytesOf(example)) !== bytes)
    wrong.push(`${encoding}: ${written} written, ${example} as ${hex(bytesOf(example))}`);
}
if (wrong.length > 0) throw new Error(`${wrong.length} wrong:\n${wrong.slice(0, 60).join('\n')}`);
console.log('Every character that a code page takes comes back.');
