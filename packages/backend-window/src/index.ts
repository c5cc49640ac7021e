export { windowTerminal, windowTerminals } from './backend.js';
export type { WindowRef } from './open.js';
export type { Opener, Opening, WindowTerminal } from './terminal.js';
