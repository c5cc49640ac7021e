import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { eventually, type Sandbox } from '@spawn-ai/conformance';

/** What real kitty needs. */
export const KITTY_NEEDS = ['kitty', 'Xvfb'];

/** Ends a process that a test started, and waits for that. */
export async function end(child: ChildProcess, signal: NodeJS.Signals): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill(signal);
  await once(child, 'exit');
}

/** Starts a private X server. Every kitty on it ends when it does. */
export async function startDisplay(sandbox: Sandbox) {
  const args = ['-displayfd', '1', '-screen', '0', '1280x800x24', '-nolisten', 'tcp', '-noreset'];
  const server = spawn('Xvfb', args, { env: sandbox.env, stdio: ['ignore', 'pipe', 'ignore'] });
  let number = '';
  server.stdout.on('data', (text) => {
    number += text;
  });
  await eventually('Xvfb to start', () => number.endsWith('\n'));
  return {
    env: { ...sandbox.env, DISPLAY: `:${number.trim()}`, LIBGL_ALWAYS_SOFTWARE: '1' },
    stop: () => end(server, 'SIGTERM'),
  };
}
