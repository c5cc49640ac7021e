export { type ZellijOptions, zellij } from './backend.js';
export type { ZellijRef } from './ref.js';
