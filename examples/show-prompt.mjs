// The demo's stand-in for an agent: it prints its prompt, and compares it with the file.
import { readFileSync } from 'node:fs';

const prompt = process.argv.at(-1) ?? '';
const exact = prompt === readFileSync('hard-prompt.txt', 'utf8');
console.log(`The tool got this prompt:\n\n${prompt}`);
console.log(
  exact ? `All ${Buffer.byteLength(prompt)} bytes arrived unchanged.` : 'It was altered.',
);
process.exitCode = exact ? 0 : 1;
