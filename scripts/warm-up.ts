// Runs the usual commands of the built CLI, and saves the bytecode of all that they used.
import { writeFileSync } from 'node:fs';
import { loadMain } from '../packages/cli/src/load-main.js';

const COMMANDS = [
  '-T t-w-b -- true',
  'claude -T fg --prompt-file .gitignore',
  '-T fg -w job -- true',
  'list',
  'status',
];

async function warmUp(): Promise<void> {
  const { main, scripts } = loadMain(__dirname);
  for (const line of COMMANDS) {
    process.argv.splice(2, Infinity, ...line.split(' '));
    await main(process.argv.slice(2), '');
  }
  for (const [file, script] of scripts) writeFileSync(file, script.createCachedData());
}

void warmUp();
