// The single-file executable: the CLI, and the two programs that the Node package keeps beside it.
import { writeSync } from 'node:fs';
import { version } from '../package.json';

Reflect.set(globalThis, Symbol.for('spawn-ai.executable'), true);
const args = process.argv.slice(2);

function become(program: () => Promise<unknown>): void {
  process.argv.splice(2, 1);
  void program();
}

if (args.length === 1 && args[0] === '--version') writeSync(1, `${version}\n`);
else if (args[0] === '_pty-host') become(() => import('../packages/backend-pty/src/host.js'));
else if (args[0] === '_pty-attach') become(() => import('../packages/backend-pty/src/attach.js'));
else void import('../packages/cli/src/main.js').then(({ main }) => main(args, version));
