import { rmSync } from 'node:fs';
import { connect } from 'node:net';
import { SpawnError } from '@spawn-ai/core';
import { bellPath } from './last-screen.js';
import { type Reply, type Request, receive, send } from './protocol.js';

/** Finds a holder again. The socket's name holds the run's id, so it is never another's. */
export interface PtyRef {
  socket: string;
  pid: number;
}

const ANSWER_TIMEOUT_MS = 10_000;
const GONE = /^(ENOENT|ENOTDIR|ECONNREFUSED|ECONNRESET|EPIPE)$/;

/** A holder's reply, or `undefined` when it is gone. With no request, it only connects. */
export function ask(ref: PtyRef, request?: Request): Promise<Reply | undefined> {
  const socket = connect(ref.socket);
  const hung = () =>
    new SpawnError(
      'terminal-hung',
      `the pty's holder (process ${ref.pid}) does not answer. It may be stopped: continue or end it, then try again.`,
    );
  return new Promise<Reply | undefined>((resolve, reject) => {
    socket.setTimeout(ANSWER_TIMEOUT_MS, () => reject(hung()));
    socket.on('connect', () => (request ? send(socket, request) : resolve({})));
    socket.on('close', () => resolve(undefined));
    socket.on('error', (cause: NodeJS.ErrnoException) => {
      if (GONE.test(cause.code ?? '')) return resolve(undefined);
      // A full backlog: it is there, but takes no connections.
      if (cause.code === 'EAGAIN') return request ? reject(hung()) : resolve({});
      const message = `cannot reach the pty at ${ref.socket} (${cause.code}). Only the user who started the run can.`;
      reject(new SpawnError('terminal-failed', message, { cause }));
    });
    receive<Reply>(socket, resolve);
  }).finally(() => socket.destroy());
}

/** The text with which a holder answers. Its absence or refusal is an error. */
export async function demand(ref: PtyRef, request: Request): Promise<string> {
  const reply = await ask(ref, request);
  if (!reply) throw new SpawnError('not-running', "the run's pty has closed. Start a new run.");
  if (reply.error) throw new SpawnError('terminal-failed', reply.error);
  return reply.text ?? '';
}

/** Removes what a holder that was killed had no time to. */
export function removeLeftovers({ socket }: PtyRef): void {
  for (const path of [socket, bellPath(socket)]) rmSync(path, { force: true });
}
