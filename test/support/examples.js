import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import * as assert from 'uvu/assert';
import { output, put, userProject } from './project.js';

function runExample(language, code, cwd, [program, ...options]) {
  const env = {
    ...process.env,
    HOME: cwd,
    AWS_CONFIG_FILE: join(cwd, '.aws/config'),
    AWS_SHARED_CREDENTIALS_FILE: join(cwd, '.aws/credentials'),
  };
  if (language === 'sh')
    return output(
      'sh',
      [
        '-ec',
        `inikeep() { ${[program, ...options].map((word) => `'${word}'`).join(' ')} node_modules/inikeep/dist/cli.js "$@"; }\n${code}`,
      ],
      { cwd, env },
    );
  const checked = transformSync(code.replace(/^(.+); \/\/ => (.+)$/gm, 'deepStrictEqual($1, $2);'), {
    loader: 'ts',
  }).code;
  return output(
    program,
    [...options, put(cwd, 'example.js', `import { deepStrictEqual } from 'node:assert';\n${checked}`)],
    { cwd, env },
  );
}

/** Runs the code blocks of a page in order, and checks the files and the output that it shows. */
export function runExamples(markdown, folder = userProject(), runtime = [process.execPath]) {
  let printed = '';
  for (const [, language, role, name, body] of markdown.matchAll(/^```(\w+) ?(\w*)=?(.*)\n([^]*?)^```$/gm)) {
    if (role === 'file') put(folder, name, body);
    else if (role === 'after') assert.fixture(readFileSync(join(folder, name), 'utf8'), body);
    else if (role === 'output') assert.fixture(printed.trimEnd(), body.trimEnd());
    else if (language === 'ts' || language === 'js' || role === 'run')
      printed = runExample(language, body, folder, runtime);
  }
}
