// Writes the program that makes the same edits.
import { JOBS, literal } from './jobs.js';

/** The lines of a whole program. */
export function programOf(text, dialect, edits) {
  return [
    '// npm install <the git URL of inikeep>',
    "import { parse } from 'inikeep';",
    '',
    `const text = ${literal(text)};`,
    `const doc = parse(text, { dialect: ${literal(dialect)} });`,
    ...edits.map((edit) => JOBS[edit.job].code(edit)),
    ...(edits.at(-1)?.job === 'read' ? [] : ['console.log(doc.toString());']),
  ];
}
