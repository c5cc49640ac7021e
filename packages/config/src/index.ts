export { configPaths } from './files/locate.js';
export { parseFrontMatter } from './front-matter.js';
export { checkLayout, getConfigValue, readLayoutFile, setConfigValue } from './lazy.js';
export { loadConfig } from './load.js';
export { approve } from './project/approval.js';
export type * from './types.js';
