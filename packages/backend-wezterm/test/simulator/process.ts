import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import type { Sandbox } from '@spawn-ai/conformance';
import { type Environment, quoteShell } from '@spawn-ai/core';

/** Puts a Node script on the PATH under a program's name, and gives that environment. */
export function installProgram(sandbox: Sandbox, name: string, script: URL, ...args: string[]) {
  const words = [process.execPath, fileURLToPath(script), ...args].map(quoteShell);
  sandbox.write(`bin/${name}`, `#!/bin/sh\nexec ${words.join(' ')} "$@"\n`, 0o700);
  return { ...sandbox.env, PATH: `${sandbox.dir}/bin:${sandbox.env.PATH}` };
}

/** Starts a terminal's process, which a test can freeze, thaw and end. */
export function startProcess([program = '', ...args]: string[], env: Environment) {
  const child = spawn(program, args, { env, cwd: '/', stdio: 'ignore' });
  const ended = once(child, 'exit');
  return {
    hang: () => child.kill('SIGSTOP'),
    resume: () => child.kill('SIGCONT'),
    async stop() {
      child.kill('SIGTERM');
      child.kill('SIGCONT');
      await ended;
    },
  };
}
