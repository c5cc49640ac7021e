export { pty } from './backend.js';
