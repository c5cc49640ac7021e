export { pty } from './backend.js';
export { holdInWindow, type WindowOptions } from './in-window.js';
