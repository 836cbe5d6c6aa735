// Works out which of tox's environments a header or a label stands for.
import { shorten } from '../../error/index.js';
import { lineWarning, namesIn, type NamesInFile, type ValuesInFile } from '../../syntax/dialect/index.js';

/** The ends of a range that leaves them open, as in `py3{10-}`. They move with Python's releases, so the last is generous. */
const [OLDEST, NEWEST] = [10, 20];
/** No real file comes near this many environments under one header. */
const MOST = 500;

/** tox takes the first section that names an environment, so a new one under `[testenv:py{39,310}]` would never count. */
export function checkEnvironment(section: string, key: string | undefined, file: NamesInFile) {
  if (key !== undefined || file.hasSection(section)) return undefined;
  const environments = environmentsOf(section);
  const winner =
    environments.map((name) => `testenv:${name}`).find((other) => file.hasSection(other)) ??
    file.sectionsWithPatterns().find((other) => environmentsOf(other).some((name) => environments.includes(name)));
  if (winner === undefined) return undefined;
  return lineWarning('duplicate-section', `tox reads this environment from [${shorten(winner)}]; edit that`);
}

/** The environments of a section, and their labels. Those of a label run in the order of their sections, unless `env_list` has them. */
export function environmentsAndLabels(section: string, file: ValuesInFile): string[] {
  const inCore = (key: string): string => file.get('tox', key) ?? file.get('tox:tox', key) ?? '';
  const environments = environmentsOf(section);
  const listed = expand(inCore('env_list').replaceAll('\n', ','));
  if (environments.every((name) => listed.includes(name))) return environments;
  const fromTable = inCore('labels')
    .split('\n')
    .map((line) => line.split('='))
    .filter(([, members = '']) => expand(members).some((name) => environments.includes(name)))
    .map(([label = '']) => label.trim());
  const own = namesIn(file.get(section, 'labels') ?? file.get('testenv', 'labels')) ?? [];
  return [...environments, ...[...own, ...fromTable].map((label) => `label ${label}`)];
}

/** Whether a condition such as `lint,py3-!cov` holds in an environment. One with a wildcard is not taken to. */
export function surelyMeets(environment: string, condition: string): boolean {
  const factors = environment.split('-');
  const holds = (factor: string): boolean =>
    factor.startsWith('!') ? !factors.includes(factor.slice(1)) : factors.includes(factor);
  return !/[*?]/.test(condition) && expand(condition).some((choice) => choice.split('-').every(holds));
}

/** The environments that a section is for. */
export function environmentsOf(section: string): string[] {
  return section.startsWith('testenv:') ? expand(section.slice('testenv:'.length)) : [];
}

/** The names that a text such as `lint, py3{9-11}-{a,b}` stands for. */
function expand(text: string): string[] {
  const names = text.slice(0, 1000).match(/(?:\{[^{}]*\}|[^,])+/g) ?? [];
  return names.flatMap((name) =>
    name
      .trim()
      .split(/\{([^{}]*)\}/)
      .reduce(
        (starts, part, index) => {
          const ends = index % 2 ? part.split(',').flatMap((choice) => choicesOf(choice.trim())) : [part];
          return starts.flatMap((start) => ends.map((end) => start + end)).slice(0, MOST);
        },
        [''],
      ),
  );
}

function choicesOf(choice: string): string[] {
  const [range, from, to] = /^(\d{1,3})?-(\d{1,3})?$/.exec(choice) ?? [];
  if (!range || range === '-') return [choice];
  const ends = [Number(from ?? OLDEST), Number(to ?? NEWEST)];
  const first = Math.min(...ends);
  return Array.from({ length: Math.max(...ends) - first + 1 }, (_, step) => String(first + step));
}
