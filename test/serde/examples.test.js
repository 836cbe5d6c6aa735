import { test } from 'uvu';
import { z } from 'zod';
import { fromDocument, parse, s, update, upgrade, validate } from '../../src/index.ts';
import { example } from '../support/cases.js';

test(
  'an untouched transform does not block an update',
  example({
    dialect: 'ini',
    input: '[a]\nk = yes\nother = 1\n',
    run(doc) {
      update(
        s.from(
          z.object({ a: z.object({ k: z.string().transform((text) => text.length), other: z.int().default(1) }) }),
        ),
        doc,
        (draft) => {
          draft.a.other = 2;
        },
      );
    },
    output: '[a]\nk = yes\nother = 2\n',
  }),
);

test(
  'preprocess sees the text',
  example({
    dialect: 'ini',
    input: '[a]\nk = INFO\n',
    run(doc) {
      return fromDocument(
        s.from(
          z.object({
            a: z.object({
              k: z.preprocess((text) => String(text).toLowerCase(), z.enum(['info'])),
              other: z.int().default(1),
            }),
          }),
        ),
        doc,
      ).a.k;
    },
    returns: 'info',
  }),
);

test(
  'a transform that throws names its key',
  example({
    dialect: 'ini',
    input: '[a]\nk = nope\n',
    run(doc) {
      return validate(
        s.from(
          z.object({ a: z.object({ k: z.string().transform((text) => new URL(text)), other: z.int().default(1) }) }),
        ),
        doc,
      ).error.issues[0].line;
    },
    returns: 2,
  }),
);

test(
  'the chosen branch decides the type',
  example({
    dialect: 'ini',
    input: '[a]\nt=y\nk=1\n',
    run(doc) {
      return fromDocument(
        s.from(
          z.object({
            a: z.discriminatedUnion('t', [
              z.object({ t: z.literal('x'), k: z.int() }),
              z.object({ t: z.literal('y'), k: z.string() }),
            ]),
          }),
        ),
        doc,
      );
    },
    returns: { a: { t: 'y', k: '1' } },
  }),
);

test(
  'toObject goes back in',
  example({
    dialect: 'ini',
    input: 'top = 1\n[a]\nb = 1\n',
    run(doc) {
      const data = doc.toObject();
      data.a.b = '2';
      update(s.record(s.record(s.string())), doc, data);
    },
    output: 'top = 1\n[a]\nb = 2\n',
  }),
);

test(
  'an upgrade adds and renames, and changes no value',
  example({
    dialect: 'ini',
    input: '[server]\n; Port\n; port = 8080\n; mine\naddress = kiln\nworkers = 4\n',
    run(doc) {
      const App = s.struct({
        server: s.struct({
          port: s.u16().default(9090).formerDefault(8080).describe('Port'),
          host: s.string().alias('address').default('::'),
          proxy: s.string().optional().describe('Proxy'),
          workers: s.u8().default(4),
        }),
      });
      upgrade(App, doc);
      return upgrade(App, doc);
    },
    returns: false,
    contains: ['; Port\n; port = 9090\n', '; mine\nhost = kiln\n', '\nworkers = 4\n', '; Proxy\n; proxy ='],
    lacks: ['8080'],
  }),
);

test(
  "a default does not override the system's file",
  example({
    dialect: 'ini',
    input: '[server]\nworkers = 2\n',
    run(doc) {
      const App = s.struct({
        server: s.struct({
          port: s.u16().default(9090).describe('Port'),
          host: s.string().alias('address').default('::'),
          proxy: s.string().optional().describe('Proxy'),
          workers: s.u8().default(4),
        }),
      });
      return fromDocument(App, [parse('[server]\nport = 81\nworkers = 9\n'), doc]).server;
    },
    returns: { port: 81, host: '::', workers: 2 },
  }),
);

test(
  "a peer's name is its comment",
  example({
    dialect: 'wireguard',
    input: '[Interface]\n\n# kiln\n[Peer]\nPublicKey = K\n',
    run(doc) {
      let names;
      update(s.struct({ Peer: s.array(s.struct({ name: s.comment(), PublicKey: s.string() })) }), doc, (draft) => {
        names = draft.Peer.map((peer) => peer.name);
        draft.Peer.push({ name: 'shop', PublicKey: 'S' });
      });
      return names;
    },
    returns: ['kiln'],
    output: '[Interface]\n\n# kiln\n[Peer]\nPublicKey = K\n\n# shop\n[Peer]\nPublicKey = S\n',
  }),
);

test.run();
