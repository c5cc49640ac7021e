import { connect } from 'node:net';
import { join } from 'node:path';
import { SpawnError } from '@spawn-ai/core';
import { shown, throwIfAborted } from '@spawn-ai/core/internal';
import { readFields } from './protobuf.js';
import { notRunning, type Session } from './session.js';

// Fields of ServerToClientMsg.
const UNBLOCK = 2;
const EXIT = 3;
const LOG = 5;
const LOG_ERROR = 6;

/** A reply, on a connection that stays open until `close`. */
export interface Answer {
  text: string;
  close(): void;
}

/** Where a session listens, if it speaks the first client-server contract, as 0.44 and 0.45 do. */
export function socketPath({ socketDir, name }: Session): string {
  return join(socketDir, 'contract_version_1', name);
}

/**
 * Sends one message to the session's socket, and waits for its `text` or for an `ack`. It gives
 * nothing when no such socket listens; the zellij program then has to do the job.
 */
export async function exchange(
  session: Session,
  message: Buffer,
  expected: 'text' | 'ack',
  timeoutMs = 5000,
): Promise<Answer | undefined> {
  const { signal } = session.context;
  throwIfAborted(signal);
  const connection = connect(socketPath(session));
  let giveUp = () => {};
  const ended = new Promise<{ text: string } | 'absent' | 'gone' | 'silent'>((resolve) => {
    let [connected, sent, input] = [false, false, Buffer.alloc(0)];
    giveUp = () => resolve('silent');
    connection.on('error', () => {});
    connection.on('close', () => resolve(connected ? 'gone' : 'absent'));
    connection.on('connect', () => {
      connected = true;
      const length = Buffer.alloc(4);
      length.writeUInt32LE(message.length);
      connection.write(Buffer.concat([length, message]), () => {
        sent = true;
      });
    });
    connection.on('data', (chunk) => {
      input = Buffer.concat([input, chunk]);
      while (input.length >= 4 && input.length >= 4 + input.readUInt32LE()) {
        const end = 4 + input.readUInt32LE();
        const [reply] = readFields(input.subarray(4, end));
        input = input.subarray(end);
        if (reply?.field === EXIT) resolve('gone');
        if (
          reply?.field === LOG_ERROR ||
          (reply?.field === UNBLOCK && sent && expected === 'ack')
        ) {
          resolve({ text: '' });
        }
        if (reply?.field === LOG) {
          resolve({
            text: readFields(reply.body)
              .map((line) => line.body.toString())
              .join('\n'),
          });
        }
      }
    });
  });
  const timer = setTimeout(giveUp, timeoutMs);
  signal?.addEventListener('abort', giveUp);
  const outcome = await ended;
  clearTimeout(timer);
  signal?.removeEventListener('abort', giveUp);
  if (typeof outcome === 'object') return { ...outcome, close: () => connection.destroy() };

  connection.destroy();
  throwIfAborted(signal);
  if (outcome === 'absent') return undefined;
  throw outcome === 'gone' ? notRunning(session.name) : hung(session);
}

/** The error for a session that does not answer. */
export function hung({ name }: Session): SpawnError {
  return new SpawnError(
    'terminal-hung',
    `the Zellij session ${shown(name)} did not answer in time. It may be stopped or hung: check it, then try again.`,
  );
}
