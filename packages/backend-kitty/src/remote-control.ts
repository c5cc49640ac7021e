import { type BackendContext, SpawnError } from '@spawn-ai/core';
import { codeOf, shown } from '@spawn-ai/core/internal';
import { exchange } from './socket.js';
import { OLDEST, tooOld } from './version.js';

/** kitty has no socket, or refuses commands on it. */
export class RemoteControlOff extends SpawnError {
  constructor() {
    super(
      'terminal-failed',
      'cannot control kitty: remote control is off. Add "allow_remote_control socket-only" and "listen_on unix:/tmp/kitty" to kitty.conf and restart kitty, or use -T k-w.',
    );
  }
}

function refusal(command: string, said: string): SpawnError {
  if (/^No matching (windows|tabs)/.test(said)) {
    return new SpawnError('not-running', 'that kitty window has been closed.');
  }
  if (/newer than this kitty/.test(said)) return tooOld('the running kitty');
  if (/^Remote control (is |dis)/.test(said)) return new RemoteControlOff();
  return new SpawnError('terminal-failed', `kitty refused the command ${command}: ${shown(said)}.`);
}

/** Runs one remote-control command, and gives its text. A missing window is `not-running`. */
export async function request(
  socket: string,
  command: string,
  payload: object,
  context: BackendContext,
): Promise<string> {
  const reply = await exchange(socket, { cmd: command, version: OLDEST, payload }, context.signal);
  if (!reply.ok) throw refusal(command, reply.error ?? '');
  return String(reply.data ?? '');
}

/** True for the error of a window, or a whole kitty, that is gone. */
export function isGone(error: unknown): boolean {
  return codeOf(error) === 'not-running' || codeOf(error) === 'terminal-not-running';
}
