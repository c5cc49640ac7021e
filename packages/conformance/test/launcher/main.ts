// Launches one tool, and kills itself at a given step: `main.mjs METHOD MARKS STEP DELAY_MS`.
// A step is the moment before or after a call that changes the world.
import childProcess from 'node:child_process';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { pty } from '@spawn-ai/backend-pty';
import { tmux } from '@spawn-ai/backend-tmux';
import { createLauncher } from '@spawn-ai/core';

const [method, marks, lastStep, delayMs] = process.argv.slice(2);
const die = () => process.kill(process.pid, 'SIGKILL');
let steps = 0;

function step() {
  if (++steps !== Number(lastStep)) return;
  if (delayMs === '0') die();
  else setTimeout(die, Number(delayMs));
}

function countCalls(module, ...names) {
  for (const name of names) {
    const original = module[name];
    module[name] = (...args) => {
      step();
      const result = original(...args);
      step();
      return result;
    };
  }
}

countCalls(fs, 'mkdirSync', 'writeFileSync', 'renameSync');
countCalls(childProcess, 'spawn', 'execFile');
syncBuiltinESMExports();

await createLauncher({ backends: [tmux(), pty()] }).launch({
  argv: ['/bin/sh', '-c', 'echo $$ >"$0/$SPAWN_AI_RUN_ID"; exec sleep 300', marks],
  method,
  onExit: 'close',
  startTimeoutMs: 30_000,
});
console.log(steps);
