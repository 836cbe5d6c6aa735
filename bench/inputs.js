import { existsSync, readFileSync } from 'node:fs';

/** One profile of an AWS config, about 170 bytes. */
export function awsProfile(index) {
  return `# account ${100_000 + index}
[profile team-${index}]
region = eu-west-${1 + (index % 3)}
output = json
role_arn = arn:aws:iam::${100_000_000_000 + index}:role/deploy
source_profile = default
duration_seconds = ${900 + (index % 2700)}

`;
}

/** A flat string, as a file gives, and not a tree of concatenations. */
export const flat = (text) => Buffer.from(text).toString();

/** Repeats `piece` up to about `size` characters. */
export function fill(size, piece) {
  const pieces = [];
  for (let length = 0; length < size; length += pieces.at(-1).length) pieces.push(piece(pieces.length));
  return flat(pieces.join(''));
}

function commentHeavy(index) {
  const option = (name) => `# What ${name} does, and when you would want to change it from its default.
#
# Leave it empty to turn the feature off. The manual has the details.
# Example: ${name} = 30
${name} = ${index}

`;
  return `[part${index}]\n\n${['timeout', 'retries', 'pool_size', 'batch_size', 'interval'].map(option).join('')}`;
}

/** The files of the speed table, each with a key to set and its target for `parse`. */
export function inputs() {
  const aws = { dialect: 'aws', section: 'profile team-5', key: 'region' };
  const corpus = [
    [
      'airflow.cfg',
      'python/puckel__docker-airflow__config__airflow.cfg',
      { dialect: 'python', section: 'webserver', key: 'workers', parseTarget: 4 },
    ],
    [
      'Winapp2.ini',
      'ini/MoscaDotTo__Winapp2__Winapp2.ini',
      { dialect: 'ini', section: 'Steam *', key: 'Default', parseTarget: 10 },
    ],
  ];
  return [
    { name: '2 KB AWS', text: fill(2000, awsProfile), parseTarget: 4, ...aws },
    { name: '1 MB AWS', text: fill(1e6, awsProfile), parseTarget: 10, ...aws },
    {
      name: '100 KB comments',
      text: fill(1e5, commentHeavy),
      dialect: 'python',
      section: 'part5',
      key: 'retries',
      parseTarget: 4,
    },
    ...corpus.flatMap(([name, path, options]) => {
      const file = new URL(`../../shared/corpus/${path}`, import.meta.url);
      return existsSync(file) ? [{ name, text: readFileSync(file, 'utf8'), ...options }] : [];
    }),
  ];
}
