// Stands in for `osascript -l JavaScript -e SCRIPT ARG...`. The simulated Mac's socket comes first.
import { readFileSync } from 'node:fs';
import { isatty } from 'node:tty';
import { ask, reply } from '../../../backend-wezterm/test/simulator/wire.mjs';

const [socket, l, language, e, script, ...args] = process.argv.slice(2);
const fail = (stderr) => ({ stderr, exitCode: 1 });

if (`${l} ${language} ${e}` !== '-l JavaScript -e' || args[0]?.startsWith('-')) {
  reply(fail('usage: osascript [-l language] [-e script] [argument ...]\n'));
} else {
  const stdin = isatty(0) ? '' : readFileSync(0, 'utf8');
  const gone = fail("execution error: Error: Error: Application isn't running. (-600)\n");
  reply(await ask(socket, { script, args, stdin }).catch(() => gone));
}
