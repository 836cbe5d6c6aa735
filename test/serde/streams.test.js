import { deepStrictEqual } from 'node:assert';
import { Readable, Writable } from 'node:stream';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fromStream, parse, s, streamSections, toStream, toText } from '../../src/index.ts';
import { hasErrors, rejected, seeded } from '../support/basics.js';
import { awkwardFile } from '../support/files.js';

const Any = s.record(s.union([s.string(), s.unit()]));
const Numbers = s.struct({ k: s.u8() });
const inChunks = (data, size) =>
  Array.from({ length: Math.ceil(data.length / size) }, (_, index) => data.slice(index * size, (index + 1) * size));

async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

test('chunks may split a character or a CRLF, in any encoding and any kind of stream', async () => {
  const text = '\ufeff[a]\r\nk = é😀\u0a0d\r\n[b]\r\nk = 2';
  const expected = [
    { name: 'a', value: { k: 'é😀\u0a0d' } },
    { name: 'b', value: { k: '2' } },
  ];
  for (const data of [text, Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]) {
    for (const size of [1, 2, 3, 7]) {
      deepStrictEqual(await collect(streamSections(Any, Readable.from(inChunks(data, size)))), expected);
      deepStrictEqual(await fromStream(s.record(Any), ReadableStream.from(inChunks(data, size))), {
        a: expected[0].value,
        b: expected[1].value,
      });
    }
  }
});

test('a stream is cut into the sections that parse finds', async () => {
  for (const dialect of ['git', 'systemd', 'php']) {
    const property = fc.asyncProperty(
      awkwardFile(dialect, fc.constant('[x]')),
      fc.integer({ min: 1, max: 30 }),
      async (text, size) => {
        text = text.replaceAll('K', 'k');
        const doc = parse(text, { dialect });
        fc.pre(!hasErrors(doc) && doc.root.entries().length === 0);
        const counting = (values) => (dialect === 'systemd' ? values.slice(values.lastIndexOf('') + 1) : values);
        const items = await collect(
          streamSections(s.struct({ k: s.array(s.union([s.string(), s.unit()])) }), inChunks(text, size), { dialect }),
        );
        deepStrictEqual(
          items.filter(({ name }) => name),
          doc.sections().map((section) => ({ name: section.name, value: { k: counting(section.getAll('k')) } })),
        );
      },
    );
    await fc.assert(property, seeded(100));
  }
});

test('sections inherit defaults, and a fault has its place in the whole stream', async () => {
  const text = '[DEFAULT]\nk = 1\n[a]\n[b]\n\nk = x\n';
  const sections = streamSections(Numbers, inChunks(text, 4), { dialect: 'python' });
  deepStrictEqual((await sections.next()).value, { name: 'a', value: { k: 1 } });
  const [{ line, offset, excerpt }] = (await rejected(sections.next())).issues;
  assert.equal([line, offset, excerpt.split('\n')[0]], [6, text.indexOf('x'), '  6 | k = x']);
  assert.is(
    (await rejected(collect(streamSections(Any, ['[a]\n[DEFAULT]\n'], { dialect: 'python' })))).code,
    'unsupported',
  );
});

test('a variant is chosen by the name of the section', async () => {
  const sections = streamSections(s.variant({ A: Numbers }), '[A]\nk = 1\n[B]\n');
  deepStrictEqual((await sections.next()).value.value, { type: 'A', value: { k: 1 } });
  assert.is((await rejected(sections.next())).issues[0].line, 3);
});

test('a source is read no further than needed, and closed when the reader stops', async () => {
  let made = 0;
  let isClosed = false;
  async function* endless(piece) {
    try {
      while (++made) yield piece;
    } finally {
      isClosed = true;
    }
  }
  for await (const { value } of streamSections(Numbers, endless('[a]\nk = 1\n'), { limits: { bytes: 30 } }))
    if (value.k && made > 100) break;
  assert.equal([made, isClosed], [101, true]);
  for (const piece of ['k = 1\n', 'xxxx']) {
    assert.is(
      (await rejected(collect(streamSections(Any, endless(piece), { limits: { bytes: 100 } })))).code,
      'limit-exceeded',
    );
    assert.is((await rejected(fromStream(Any, endless(piece), { limits: { bytes: 100 } }))).code, 'limit-exceeded');
  }
  for (const source of [5, [1], ['a', Buffer.from('b')]])
    assert.is((await rejected(fromStream(Any, source))).code, 'invalid-argument');
});

const big = { k: 'é'.repeat(200_000) };

test('toStream waits for a slow sink, and ends it', async () => {
  const chunks = [];
  const sink = new Writable({
    highWaterMark: 1,
    write(chunk, _, done) {
      chunks.push({ chunk, queued: sink.writableLength });
      setTimeout(done, 1);
    },
  });
  await toStream(Any, big, sink);
  assert.is(String(Buffer.concat(chunks.map(({ chunk }) => chunk))), toText(Any, big));
  assert.ok(chunks.length > 1 && chunks.every(({ chunk, queued }) => queued === chunk.length) && sink.writableFinished);

  const events = [];
  await toStream(
    Numbers,
    { k: 1 },
    new WritableStream({
      write: (chunk) => void events.push(String(Buffer.from(chunk))),
      close: () => void events.push('closed'),
    }),
  );
  assert.equal(events, ['k = 1\n', 'closed']);
});

test('the errors of sources and sinks are passed on', async () => {
  const failure = new Error('broken');
  const fail = () => Promise.reject(failure);
  for (const attempt of [
    () =>
      fromStream(
        Any,
        new Readable({
          read() {
            this.destroy(failure);
          },
        }),
      ),
    () => collect(streamSections(Any, new ReadableStream({ pull: fail }))),
    () => toStream(Any, big, new Writable({ write: (_, __, done) => done(failure) })),
    () =>
      toStream(
        Any,
        big,
        new Writable({
          write() {
            this.destroy(failure);
          },
        }),
      ),
    () => toStream(Any, big, new WritableStream({ write: fail })),
  ]) {
    assert.is(await attempt().catch((error) => error), failure);
  }
});

test.run();
