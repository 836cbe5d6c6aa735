// A process that edits a file through the built package: `node editor.js FILE FORM ROLE [NAME]`.
import { writeSync } from 'node:fs';
import { editFile, editFileSync } from '../../dist/node.js';

const [file, form, role, name] = process.argv.slice(2);
const edit = (change) =>
  (form.startsWith('sync') ? editFileSync : editFile)(file, change, {
    inPlace: form.endsWith('in place'),
    lockTimeout: 60_000,
  });
const ready = () => writeSync(1, 'ready\n');

function hold() {
  ready();
  if (!form.startsWith('sync')) return new Promise((resolve) => setTimeout(resolve, name === 'handles' ? 300 : 60_000));
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, name === 'handles' ? 300 : 60_000);
}

if (role === 'add') {
  for (let round = 0; round < 3; round++) {
    await edit((doc) => {
      doc.set('added', `${name}-${round}`, 1);
      doc.set('main', 'count', Number(doc.get('main', 'count')) + 1);
    });
  }
} else if (role === 'hold') {
  if (name === 'handles') process.once('SIGINT', () => (process.exitCode = 5));
  if (name === 'uses signal-exit') (await import('signal-exit')).onExit(() => {});
  await edit((doc) => doc.set('main', 'count', 1) && hold());
  await new Promise((resolve) => setTimeout(resolve, 50));
} else if (role === 'exit') {
  await edit(() => process.exit(7));
} else if (role === 'read') {
  ready();
  const { readFileSync } = await import('node:fs');
  for (;;) await new Promise((resolve) => resolve(readFileSync(file))).catch(() => {});
} else {
  ready();
  for (let round = 1; ; round++)
    await edit((doc) => ['first', 'last'].forEach((section) => doc.set(section, 'round', round)));
}
