export { configPaths, misnamedFiles } from './files/locate.js';
export { parseFrontMatter } from './front-matter.js';
export { type LoadedConfig, loadConfig } from './load.js';
export { notifyCommand } from './notify.js';
export { approve } from './project/approval.js';
export type { Config } from './schema/config.js';
export * from './types.js';
