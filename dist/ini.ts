// Bun builds nothing when it installs a git URL. It then takes this file in the place of the built one.
export * from '../src/ini/index.js';
export { default } from '../src/ini/index.js';
