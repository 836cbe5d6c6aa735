// Expands `~` and variables in a path.
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

const POSIX_VARIABLE = /\$(?:(\w+)|\{([^}]*)\})/g;
const WINDOWS_VARIABLE = /\$(?:([\w-]+)|\{([^}]*)\})|%([^%]+)%/g;

/** Expands variables and then `~` or `~user`, as Python does for botocore. What names nothing stays as it is. */
export function expandPath(path: string): string {
  const isWindows = process.platform === 'win32';
  const expanded = path.replace(isWindows ? WINDOWS_VARIABLE : POSIX_VARIABLE, (written, ...groups: unknown[]) => {
    const name = groups.find((group) => typeof group === 'string') ?? '';
    return Object.hasOwn(process.env, name) ? (process.env[name] ?? written) : written;
  });
  return expanded.replace(isWindows ? /^~([^\\/]*)/ : /^~([^/]*)/, (written, user: string) => {
    if (user === '') return homedir();
    return isWindows ? join(dirname(homedir()), user) : (homeOf(user) ?? written);
  });
}

function homeOf(user: string): string | undefined {
  try {
    const accounts = readFileSync('/etc/passwd', 'utf8').split('\n');
    return accounts.find((account) => account.startsWith(`${user}:`))?.split(':')[5];
  } catch {
    return undefined;
  }
}
