export { type KittyOptions, kitty } from './backend.js';
export type { KittyRef } from './ref.js';
