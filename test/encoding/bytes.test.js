import { execFileSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/index.ts';
import { caught, findings } from '../support/basics.js';
import { corpus, find, testWith } from '../support/needs.js';

const bytes = (text) => Uint8Array.from(Buffer.from(text, 'latin1'));
const utf16 = (text, isBig) =>
  Uint8Array.from(isBig ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, 'utf16le'));

test('UTF-16 is detected and written back as it came', () => {
  for (const isBig of [false, true]) {
    const doc = parse(utf16('\ufeff[a]\r\nk = é\r\n', isBig));
    doc.set('a', 'k', '😀');
    assert.equal(doc.toBytes(), utf16('\ufeff[a]\r\nk = 😀\r\n', isBig));
  }
});

test('UTF-16 that is cut short or has no byte order mark is named as the cause', () => {
  assert.equal(findings('ini', Uint8Array.of(...utf16('\ufeffk=1'), 0x41)), ['warning invalid-encoding 1']);
  assert.match(parse(utf16('k=1\n', true)).diagnostics[0].message, 'utf-16be');
  assert.is(parse(utf16('k=1\n'), { encoding: 'utf16le' }).get('', 'k'), '1');
});

test('a stray byte is kept, spoils only its own value, and names the way out', () => {
  const doc = parse(bytes('; caf\xe9\nbad = \xe9\nk = \xc3\xa9\xf0\x9f\x98\x80\n'));
  assert.is(doc.get('', 'k'), 'é😀');
  assert.match(caught(() => doc.get('', 'bad')).message, /^2:7: bad: .*encoding option\n {2}2 \| bad = \\xE9/);
  assert.is(caught(() => doc.toObject()).code, 'invalid-encoding');
  assert.match(caught(() => doc.set('', 'bad', 'é')).message, 'encoding option');
  doc.set('', 'bad', 'e');
  assert.equal(doc.toBytes(), bytes('; caf\xe9\nbad = e\nk = \xc3\xa9\xf0\x9f\x98\x80\n'));
});

test('a second byte that equals a backslash is no escape', () => {
  const doc = parse(bytes('[a]\nk = \x95\x5c\nx = 1\n'), { dialect: 'git', encoding: 'shift_jis' });
  assert.equal(doc.toObject(), { a: { k: '表', x: '1' } });
  doc.set('a', 'x', 'ソ');
  assert.equal(doc.toBytes(), bytes('[a]\nk = \x95\x5c\nx = \x83\x5c\n'));
});

test('a character with two spellings keeps the one that it has', () => {
  const doc = parse(bytes('a = \xed\x40\nb = 1\n'), { encoding: 'cp932' });
  doc.set('', 'b', doc.get('', 'a'));
  assert.equal(doc.toBytes(), bytes('a = \xed\x40\nb = \xfa\x5c\n'));
});

test('the euro sign and all of code page 949 are there', () => {
  assert.is(parse(bytes('k=\x80'), { encoding: 'windows-1252' }).get('', 'k'), '€');
  assert.is(parse(bytes('k=\x8c\x63'), { encoding: 'euc-kr' }).get('', 'k'), '똠');
});

test("Hong Kong's additions to Big5 are no private characters", () => {
  assert.is(parse(bytes('k=\x8b\xf8'), { encoding: 'big5' }).get('', 'k'), '\uf907');
});

test('an encoding in which ASCII is something else is refused', () => {
  for (const encoding of ['utf-7', 'utf-32le', 'base64'])
    assert.is(caught(() => parse('', { encoding })).code, 'invalid-argument');
});

test('a character that the encoding lacks is refused', () => {
  const doc = parse(bytes('k = 1\n'), { encoding: 'latin1' });
  for (const change of [
    () => doc.set('', 'k', '€'),
    () => doc.set('', 'ж', 1),
    () => doc.addSection('ж'),
    () => (doc.root.comment = 'ж'),
    () => parse('ж', { encoding: 'ascii' }).toBytes(),
    () => parse('').set('', 'k', '\ud800'),
  ]) {
    assert.is(caught(change).code, 'invalid-encoding');
  }
  assert.not(doc.changed);
  assert.is(caught(() => parse('', { encoding: 'klingon' })).code, 'invalid-argument');
});

const LEGACY = [
  ['German', 'windows-1252', 'cp1252'],
  ['Russian', 'windows-1251', 'cp1251'],
  ['Japanese', 'shift_jis', 'cp932'],
  ['Korean', 'euc-kr', 'cp949'],
  ['Simplified_Chinese', 'gbk', 'gbk'],
  ['Traditional_Chinese', 'big5', 'cp950'],
  ['teraterm__.editorconfig', 'shift_jis', 'cp932', 'editorconfig'],
];

testWith(
  test,
  ['corpus', 'python3'],
  'legacy files read as Python decodes them, and change by exactly the edited bytes',
  () => {
    for (const [part, encoding, codec, dialect = 'windows'] of LEGACY) {
      const { bytes: original } = corpus(dialect).find(({ name }) => name.includes(part));
      const recode = (input, from, to) =>
        execFileSync(
          find('python3'),
          ['-c', `import sys; sys.stdout.buffer.write(sys.stdin.buffer.read().decode("${from}").encode("${to}"))`],
          { input },
        );
      const doc = parse(original, { dialect, encoding });
      assert.is(doc.toString(), String(recode(original, codec, 'utf-8')), part);

      const entry = doc.sections().at(-1).entries().at(-1);
      const added = /[\x80-\uffff]+/.exec(doc.toString())[0];
      entry.value += added;
      const [{ start }] = doc.edits();
      const at = recode(doc.toString().slice(0, start), 'utf-8', codec).length;
      assert.ok(
        Buffer.concat([original.subarray(0, at), recode(added, 'utf-8', codec), original.subarray(at)]).equals(
          doc.toBytes(),
        ),
        part,
      );
    }
  },
);

test.run();
