// A host that opens its panes itself, and runs the spec through its own `_spawn-ai` subcommand.
import { execSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { execute, materialize } from 'spawn-ai';

const [command, path] = process.argv.slice(2);
if (command === '_spawn-ai' && path) await execute(path);

const { line } = materialize(
  { argv: ['printf', '%s\\n', `it's "exact": $(id)`], cwd: '.' },
  { entry: [process.execPath, fileURLToPath(import.meta.url)] },
);
// The line needs no quoting, so it can go to any terminal or shell.
execSync(line, { stdio: 'inherit' });
