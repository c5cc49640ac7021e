export { connectSsh } from './machine.js';
