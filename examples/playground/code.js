// Writes the program that makes the same edits.
import { reasonForLock } from './file.js';
import { JOBS, literal, optionsOf } from './jobs.js';

/** The lines of a whole program. A file that cannot stand in it as a text is read and saved. */
export function programOf(file, edits, options, { name, encoding }) {
  const calls = edits.map((edit) => JOBS[edit.job].code(edit, options.dialect));
  const install = '// npm install <the tarball of inikeep>';
  if (reasonForLock(file))
    return [
      install,
      "import { editFile } from 'inikeep/node';",
      '',
      `await editFile(${literal(name || 'file')}, (doc) => {`,
      ...calls.map((call) => `  ${call}`),
      `}${optionsOf({ dialect: options.dialect, encoding })});`,
    ];
  return [
    install,
    "import { parse } from 'inikeep';",
    '',
    `const text = ${literal(file.text)};`,
    `const doc = parse(text${optionsOf(options)});`,
    ...calls,
    ...(edits.at(-1)?.job === 'read' ? [] : ['console.log(doc.toString());']),
  ];
}
