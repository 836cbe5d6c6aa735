// A process that edits a file through the built package: `node editor.js FILE ROLE [NAME]`.
import { editFile } from '../../dist/node.js';

const [file, role, name] = process.argv.slice(2);

if (role === 'add') {
  for (let round = 0; round < 3; round++) {
    await editFile(file, (doc) => {
      doc.set('added', `${name}-${round}`, 1);
      doc.set('main', 'count', Number(doc.get('main', 'count')) + 1);
    });
  }
} else if (role === 'hold') {
  await editFile(file, () => new Promise((resolve) => process.send('holding') && setTimeout(resolve, 60_000)));
} else {
  process.send('started');
  for (let round = 1; ; round++)
    await editFile(file, (doc) => ['first', 'last'].forEach((section) => doc.set(section, 'round', round)));
}
