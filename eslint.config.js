import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import local from './lint/rules.js';

const CORE = ['error', 'encoding', 'dialect', 'syntax', 'document'];

/** What each folder of src may import. docs/architecture.md gives the reasons. */
const MAY_IMPORT = {
  error: [],
  encoding: ['error'],
  dialect: ['error'],
  syntax: ['error', 'encoding', 'dialect'],
  document: CORE,
  schema: ['error'],
  serde: ['error', 'dialect', 'document', 'schema'],
  stream: [...CORE, 'schema', 'serde'],
  ini: CORE,
  node: CORE,
  aws: [...CORE, 'node'],
  cli: [],
};

function importRules([folder, allowed]) {
  const others = Object.keys(MAY_IMPORT).filter((name) => name !== folder && !allowed.includes(name));
  const patterns =
    folder === 'cli'
      ? [{ regex: '^\\.\\./(?!(node/|aws/)?index\\.js$)', message: 'The command uses the public entries only.' }]
      : [
          {
            regex: `^(\\.\\./)+(index\\.js|(${others.join('|')})/)`,
            message: `${folder} may import: ${allowed.join(', ') || 'nothing'}.`,
          },
        ];
  if (folder === 'serde')
    patterns.push({
      regex: '/document/(?!(api/(typed-access|layered-reader|document|parse)|model/types)\\.js)',
      message: 'The typed layer reaches a document through typed-access.ts.',
    });
  if (!['node', 'aws', 'cli'].includes(folder))
    patterns.push({ regex: '^[^.]', message: 'The core runs in a browser and has no dependencies.' });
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
  ...Object.entries(MAY_IMPORT).map(importRules),
  {
    files: ['src/**'],
    ignores: ['src/{node,aws,cli}/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'require'] },
  },
  {
    files: ['src/**'],
    plugins: { local },
    rules: {
      'local/no-import-circle': 'error',
      'local/no-folder-circle': 'error',
      'local/opening-line': 'error',
      'no-nested-ternary': 'error',
      'no-restricted-syntax': ['error', HIDDEN_ASSIGNMENT],
    },
  },
  {
    files: ['src/**'],
    ignores: ['src/{dialect,aws}/**'],
    rules: { 'no-restricted-syntax': ['error', HIDDEN_ASSIGNMENT, DIALECT_NAME] },
  },
];
