// Runs one command of the built CLI, and saves the bytecode of all that it used.
import { writeFileSync } from 'node:fs';
import { loadMain } from '../packages/cli/src/load-main.js';

const { main, scripts } = loadMain(__dirname);
void main(process.argv.slice(2), '').then(() => {
  for (const [file, script] of scripts) writeFileSync(file, script.createCachedData());
});
