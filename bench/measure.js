/** Takes something from every result, so that no work can be optimised away. */
export const sink = { total: 0 };

const ROUNDS = 11;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function timeOf(task, calls) {
  const start = performance.now();
  for (let call = 0; call < calls; call++) sink.total += task();
  return (performance.now() - start) / calls;
}

/** The median milliseconds per call of each task. Rounds alternate, so that a slow moment hits all alike. */
export function race(tasks) {
  const runners = Object.entries(tasks).map(([name, task]) => {
    let calls = 0;
    for (const start = performance.now(); performance.now() - start < 150 || calls < 3; calls++) sink.total += task();
    return { name, task, calls: Math.ceil(calls / 3), times: [] };
  });
  for (let round = 0; round < ROUNDS; round++)
    for (const { task, calls, times } of runners) times.push(timeOf(task, calls));
  return Object.fromEntries(runners.map(({ name, times }) => [name, median(times)]));
}

/** The bytes that the result of `build` keeps alive, typed arrays included. */
export function held(build) {
  const used = () => {
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  sink.kept = build();
  const withResult = used();
  sink.kept = undefined;
  // The last match of any regular expression keeps its whole subject alive.
  /./.test('x');
  return withResult - used();
}

const misses = [];

/** A figure with its verdict. */
export function judged(label, figure, { atLeast = -Infinity, atMost = Infinity }, digits = 1) {
  const isMet = figure >= atLeast && figure <= atMost;
  if (!isMet) misses.push(`${label}: ${figure.toFixed(digits)}, target ${atMost < Infinity ? atMost : atLeast}`);
  return `${figure.toFixed(digits)}${isMet ? '' : ' MISS'}`;
}

export function printMisses() {
  console.log(
    misses.length === 0
      ? '\nEvery target is met.'
      : `\nTargets missed:\n${misses.map((miss) => `  ${miss}`).join('\n')}`,
  );
}

export function printTable(title, header, rows) {
  const widths = header.map((_, column) => Math.max(...[header, ...rows].map((row) => String(row[column]).length)));
  const line = (row) =>
    row.map((cell, column) => String(cell)[column ? 'padStart' : 'padEnd'](widths[column])).join('  ');
  console.log(`\n${title}\n${[header, ...rows].map(line).join('\n')}`);
}
