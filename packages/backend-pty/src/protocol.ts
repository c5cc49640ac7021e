import type { Socket } from 'node:net';

/** A terminal's size in cells. */
export interface Size {
  cols: number;
  rows: number;
}

/** What a holder is asked. `input` and `resize` follow an `attach`, and get no reply. */
export type Request =
  | { type: 'paste' | 'write'; text: string }
  | { type: 'capture'; all: boolean }
  | { type: 'close' }
  | ({ type: 'attach' | 'resize' } & Size)
  | { type: 'input'; base64: string };

/** What a holder says. A viewer gets any number of `text`, and `ended` when the pane closes. */
export interface Reply {
  text?: string;
  error?: string;
  ended?: true;
}

/** How a holder's start went. It is a file, as a quick tool ends before a socket can be reached. */
export interface StartReport {
  failure?: 'no-node-pty' | 'other';
  reason?: string;
}

/** The name of the `StartReport` in the run's directory. */
export const START_FILE = 'pty-start.json';

/** Sends one message, as a line of JSON. */
export function send(socket: Socket, message: Request | Reply): void {
  if (socket.writable) socket.write(`${JSON.stringify(message)}\n`);
}

/** Calls `handle` with each message. One that cannot be read or handled ends the connection. */
export function receive<Message>(socket: Socket, handle: (message: Message) => void): void {
  let unfinished = '';
  socket.setEncoding('utf8').on('data', (chunk: string) => {
    const lines = chunk.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    try {
      for (const line of lines) handle(JSON.parse(line));
    } catch {
      socket.destroy();
    }
  });
}
