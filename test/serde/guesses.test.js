import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { z } from 'zod';
import { describe, fromText, parse, s, update, upgrade, validate } from '../../src/index.ts';
import { nearMissesOf, withoutStyle } from '../../src/typed/serde/namespace.ts';
import { caught, edits } from '../support/basics.js';
import { corpus, testWith } from '../support/needs.js';

const SERVERS = {
  s: s.struct({
    server: s.struct({ port: s.u16().default(80), host: s.string().default('::'), logLevel: s.string().optional() }),
  }),
  Zod: s.from(
    z.object({
      server: z.object({ port: z.int().default(80), host: z.string().default('::'), logLevel: z.string().optional() }),
    }),
  ),
};

for (const [name, Config] of Object.entries(SERVERS)) {
  test(`${name}: a value that leaves out a field resets it only if told to`, () => {
    const text = '[server]\nport = 1\nhost = a\n';
    const doc = parse(text);
    assert.match(caught(() => update(Config, doc, { server: { port: 2 } })).message, /host.*leaves this out/);
    assert.is(String(doc), text);
    update(Config, doc, { server: { port: 2, host: undefined } });
    assert.equal(fromText(Config, String(doc)).server.host, '::');
    update(Config, doc, { server: { port: 3 } });
    assert.is(doc.get('server', 'port'), '3');
  });

  test(`${name}: a near miss of an absent field is an error, unless unknown names are ignored`, () => {
    for (const key of ['hots', 'hst', 'hosst', 'log_level']) {
      const text = `[server]\n${key} = a\n`;
      assert.is(validate(Config, text).error?.code, 'unknown-key', key);
      assert.is(fromText(Config, text, { unknown: 'ignore' }).server.host, '::');
      assert.ok(update(Config, parse(text), ({ server }) => void (server.port = 1), { unknown: 'ignore' }));
    }
    assert.ok(validate(Config, '[server]\nsort = 1\nhost1 = a\nhosts = b\n').ok);
    assert.ok(validate(Config, '[server]\nhost = a\nhots = b\n').ok);
  });
}

testWith(test, ['corpus'], 'real neighbours in a section are no near misses of each other', () => {
  const folders = ['aws', 'desktop', 'editorconfig', 'git', 'mysql', 'php', 'python', 'systemd', 'wireguard'];
  const sections = folders.flatMap((dialect) =>
    corpus(dialect).flatMap(({ bytes }) => parse(bytes, { dialect }).sections()),
  );
  // The keys of git's [alias] are a person's abbreviations, which no struct would name.
  const alarms = sections
    .filter(({ name }) => name !== 'alias')
    .flatMap((section) => {
      const keys = [...new Set(section.entries().map(({ key }) => withoutStyle(key)))];
      return keys.flatMap((field) =>
        nearMissesOf(field)
          .filter((miss) => miss !== field && keys.includes(miss))
          .map((miss) => `${miss} ${field}`),
      );
    });
  assert.ok(sections.length > 500);
  assert.equal([...new Set(alarms)], []);
});

test('an empty list is described once, and its first item takes the place of that sentence', () => {
  const skip = s.array(s.string()).default([]).describe('Skip.');
  const Config = s.struct({ job: s.array(s.struct({ n: s.u8().default(1), skip })) });
  const doc = parse('[job]\nn = 2\n\n[job]\nn = 3\n');
  upgrade(Config, doc);
  assert.is(String(doc).split('By default').length, 2);
  const renamed = doc.clone();
  upgrade(s.struct({ job: s.array(s.struct({ n: s.u8(), omit: skip.alias('skip') })) }), renamed);
  assert.is(String(renamed), String(doc).replace(', skip', ', omit'));
  update(Config, doc, ({ job }) => void job[0].skip.push('a'));
  assert.is(String(doc), '[job]\nn = 2\n; Skip.\nskip = a\n\n[job]\nn = 3\n');
});

test("a sample shows an enum's choices", () => {
  const Config = s.struct({ level: s.enum(['info', 'debug']).default('info') });
  edits('ini', '', (doc) => upgrade(Config, doc), '; The choices are info, debug.\n; level = info\n');
});

test('former defaults are described, unless they are secret', () => {
  assert.equal(describe(s.u8().default(3).formerDefault(1).formerDefault(2)).formerDefaults, [1, 2]);
  assert.not(describe(s.string().secret().formerDefault('a')).formerDefaults);
});

test("Zod's metadata gives names, separators and keys", () => {
  const job = z.object({
    jobName: z.string(),
    tags: z.array(z.string()).meta({ separator: ',' }),
    path: z.string().meta({ rename: 'dir', aliases: ['source'] }),
  });
  const Config = s.from(z.object({ job: z.array(job).meta({ key: 'jobName' }) }), { renameAll: 'snake_case' });
  const doc = parse('[job]\njob_name = a\ntags = x, y\nsource = /a\nmine = 1\n');
  assert.equal(fromText(Config, String(doc)), { job: [{ jobName: 'a', tags: ['x', 'y'], path: '/a' }] });
  update(Config, doc, { job: [{ jobName: 'a', tags: ['x'], path: '/b' }] });
  assert.is(String(doc), '[job]\njob_name = a\ntags = x\nsource = /b\nmine = 1\n');
  assert.is(caught(() => s.from(z.string().meta({ aliases: 'a' }))).code, 'invalid-argument');
});

test('defaults are commented out or omitted inside a discriminated union', () => {
  const disk = z.object({ type: z.literal('disk'), flush: z.boolean().default(true) });
  const Config = s.from(
    z.object({ sink: z.discriminatedUnion('type', [z.object({ type: z.literal('cloud') }), disk]) }),
  );
  for (const [defaults, rest] of [
    ['comment', '; flush = true\n'],
    ['omit', ''],
  ])
    edits(
      'ini',
      '',
      (doc) => update(Config, doc, { sink: { type: 'disk', flush: true } }, { defaults }),
      `[sink]\ntype = disk\n${rest}`,
    );
});

test.run();
