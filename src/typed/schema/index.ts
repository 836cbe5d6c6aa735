// What the readers and writers of files need to know of schemas.
export * from './byte-text.js';
export * from './check-scalar.js';
export * from './decode.js';
export * from './definition.js';
export * from './key-shapes.js';
export * from './plain-data.js';
export * from './schema.js';
export * from './to-plain.js';
export * from './value-context.js';
