// Errors, and all that goes into their messages.
export * from './cures.js';
export * from './excerpt.js';
export * from './ini-error.js';
export * from './issue.js';
export * from './limits.js';
export * from './list-options.js';
export * from './options.js';
export * from './position.js';
export * from './secrets.js';
export * from './suggest.js';
