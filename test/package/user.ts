// A user's file. It is compiled against the built types, and never run.
import {
  fromText,
  IniError,
  parse,
  s,
  streamSections,
  toText,
  update,
  validate,
  type Document,
  type ErrorCode,
  type Infer,
  type Schema,
} from 'inikeep';
import { editAwsConfig } from 'inikeep/aws';
import ini, * as namedIni from 'inikeep/ini';
import { editFile, readDocument } from 'inikeep/node';
import { z } from 'zod';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const same = <A, B>(verdict: Same<A, B>): boolean => verdict;

const Config = s.struct({
  id: s.u64(),
  port: s.u16().default(8080),
  name: s
    .string()
    .optional()
    .check((name) => name.length > 0),
  level: s.enum(['info', 'debug']).optional().default('info'),
  size: s.union([s.u32(), s.literal('auto')]),
  pair: s.tuple([s.char(), s.boolean()], { separator: ',' }),
  key: s.bytes().secret(),
  when: s.codec(s.string(), { decode: (text) => new Date(text), encode: (date) => date.toISOString() }),
  env: s.record(s.f32()).flatten(),
  peers: s.array(s.struct({ host: s.string() }), { key: 'host' }),
  source: s.variant({ Tag: s.struct({ n: s.i8() }), Latest: s.unit() }),
});
type Config = Infer<typeof Config>;

same<
  Config,
  {
    id: bigint;
    port: number;
    name?: string | undefined;
    level: 'info' | 'debug';
    size: number | 'auto';
    pair: [string, boolean];
    key: Uint8Array;
    when: Date;
    env: Record<string, number>;
    peers: { host: string }[];
    source: { type: 'Tag'; value: { n: number } } | { type: 'Latest'; value: null };
  }
>(true);

const App = s.struct({
  server: s.struct({ port: s.u16().default(80).describe('Port'), host: s.string() }),
  log: s.struct({ level: s.string().default('info') }),
  peers: s.array(s.struct({ name: s.comment(), on: s.boolean().default(true) })),
});
toText(App, { server: { host: 'kiln' }, peers: [{}] });
// @ts-expect-error: a field without a default is needed
toText(App, { server: {}, peers: [] });
export const annotated: Schema<Infer<typeof App>> = App;
export const save = <T>(schema: Schema<T>, value: T): string => toText(schema, value);
toText(s.from(z.object({ a: z.object({ n: z.int().default(1), k: z.string() }) })), { a: { k: '' } });
// @ts-expect-error: and so it is in a foreign schema
toText(s.from(z.object({ a: z.object({ n: z.int().default(1), k: z.string() }) })), { a: {} });

export const Foreign = s.from(z.object({ users: z.array(z.object({ age: z.int().default(1) })) }));
same<Infer<typeof Foreign>, { users: { age: number }[] }>(true);

const doc: Document = await readDocument('app.ini');
const config = fromText(Config, '');
const result = validate(Config, doc);
same<typeof config, Config>(true);
same<ReturnType<typeof doc.get>, string | null | undefined>(true);
if (!result.ok) same<typeof result.error, IniError>(true);
same<IniError['code'], ErrorCode>(true);
update(Config, doc, (draft) => draft.peers.pop());
update(Config, doc, config, { defaults: 'comment' });
for await (const { value } of streamSections(s.record(s.u8()), new ReadableStream<Uint8Array>())) {
  same<typeof value, Record<string, number>>(true);
  doc.set('counts', 'keys', Object.keys(value).length);
}
await editFile('app.ini', (file) => update(Config, file, config));
await editAwsConfig((aws) => update(Config, aws.config, config));
export const general: Schema<unknown> = Config;

const entry = doc.root.entry('k');
if (entry) entry.value = 5;

// @ts-expect-error a 64-bit field is a bigint
toText(Config, { ...config, id: 1 });
// @ts-expect-error a field is missing
toText(Config, { id: 1n });
// @ts-expect-error the level is not one of the enum's
update(Config, doc, (draft) => (draft.level = 'loud'));
// @ts-expect-error the default has another type
s.u8().default('1');
// @ts-expect-error the default is not one of the enum's
s.enum(['a']).default('b');
// @ts-expect-error the key is no field
s.array(s.struct({ host: s.string() }), { key: 'name' });
// @ts-expect-error there is no such dialect
parse('', { dialect: 'toml' });
// @ts-expect-error undefined is no value
doc.set('a', 'k', undefined);

// As it is written for `@types/ini`.
const settings = ini.parse('', { bracketedArray: false });
settings.database.port = settings.paths.default.array.length + 1;
export const asText: string =
  namedIni.stringify(settings, { whitespace: true, platform: 'win32' }) + ini.encode(settings, 'section');
export const narrowed = ini.decode(ini.unsafe(ini.safe('a'))) as { port?: string };

// An option that may be left out may also be `undefined`, which matters under `exactOptionalPropertyTypes`.
doc.root.set('k', 1, { before: undefined, comment: undefined });
doc.list('a', 'k', { separator: undefined }).add('x', { before: undefined, sorted: undefined });
doc.addSection('b', { after: undefined });
doc.format({ align: undefined });
parse('', { dialect: undefined, encoding: undefined });
await editFile('app.ini', () => {}, { create: undefined, mode: undefined });

// Writers take readonly arrays.
const hosts = ['a', 'b'] as const;
toText(s.struct({ hosts: s.array(s.string()) }), { hosts });
