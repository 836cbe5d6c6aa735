import js from '@eslint/js';
import regexp from 'eslint-plugin-regexp';
import globals from 'globals';
import typescript from 'typescript-eslint';
import local from './lint/rules.js';

/** The folders of src, each of which may import only those before it. docs/architecture.md gives the reasons. */
const LAYERS = [
  'error',
  'encoding',
  'syntax',
  'core',
  'code-pages',
  'dialects',
  'lists',
  'jobs',
  'typed',
  'main',
  'builds',
  'ini',
  'node',
  'aws',
  'cli',
];
const IN_NODE = ['node', 'aws', 'cli'];

function importRules(folder, index) {
  // Inside dialects/, ini/ is a family of dialects.
  const later = LAYERS.slice(index + 1)
    .filter((name) => folder !== 'dialects' || name !== 'ini')
    .join('|');
  const patterns = [
    {
      regex: `^(\\.\\./)+((${later})/|(index|core)\\.js)`,
      message: `${folder} may import only the folders before it.`,
    },
  ];
  if (folder === 'cli')
    patterns[0] = {
      regex: '^\\.\\./(?!((node/|aws/)?index|error/cures)\\.js$)',
      message: 'The command uses the public entries only, and the names of cures.',
    };
  if (![...IN_NODE, 'code-pages'].includes(folder))
    patterns.push({ regex: '^[^.]', message: 'The core runs in a browser and imports no package.' });
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const HIDDEN_ASSIGNMENT = {
  selector: ':not(ExpressionStatement, ForStatement, ForStatement > SequenceExpression) > AssignmentExpression',
  message: 'Give this assignment a statement of its own.',
};
const DIALECT_NAME = {
  selector: 'MemberExpression[object.name="dialect"][property.name="name"]',
  message: 'A difference between dialects is a field of Dialect.',
};

export default [
  { ignores: ['build', 'dist', 'coverage', 'reference'] },
  js.configs.recommended,
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  { files: ['examples/playground/*.js'], languageOptions: { globals: globals.browser } },
  ...typescript.configs.strict.map((config) => ({ ...config, files: ['**/*.ts'] })),
  {
    files: ['**/*.ts'],
    rules: { '@typescript-eslint/prefer-literal-enum-member': ['error', { allowBitwiseExpressions: true }] },
  },
  { files: ['src/builds/node/**'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  ...LAYERS.map(importRules),
  {
    files: ['src/typed/{schema,serde}/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^[^.]|/(lists|jobs|main|node)/|/core/(?!(api/(document|parse)|model/types)\\.js)',
              message: 'The typed layer reaches a document through typed-access.ts.',
            },
          ],
        },
      ],
    },
  },
  {
    files: ['src/**'],
    ignores: ['src/{node,aws,cli}/**', 'src/builds/node/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'require'] },
  },
  {
    files: ['src/**'],
    plugins: { local, regexp },
    rules: {
      'regexp/no-super-linear-backtracking': 'error',
      'regexp/no-super-linear-move': 'error',
      'local/no-import-circle': 'error',
      'local/no-folder-circle': 'error',
      'local/opening-line': 'error',
      'no-nested-ternary': 'error',
      'no-restricted-syntax': ['error', HIDDEN_ASSIGNMENT],
    },
  },
  {
    files: ['src/**'],
    ignores: ['src/{dialects,aws,main}/**'],
    rules: { 'no-restricted-syntax': ['error', HIDDEN_ASSIGNMENT, DIALECT_NAME] },
  },
];
