// The terms in which all work on a document is written: its model, rows, lines, keys and refusals.
export * from '../../syntax/line.js';
export * from './hooks.js';
export * from './lookup.js';
export * from './model.js';
export * from './refusal.js';
export type { Key, KeyContext, Value } from './types.js';
