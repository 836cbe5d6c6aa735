// What a dialect can say, and the helpers with which it says that.
export * from './dialect.js';
export * from './fold-names.js';
export * from './line-facts.js';
export * from './markers.js';
export * from './plain-codec.js';
export * from './public-rules.js';
export * from './repeats.js';
export * from './scalar-text.js';
export * from './tool-rules.js';
