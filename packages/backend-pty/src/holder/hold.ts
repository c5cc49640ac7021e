import { once } from 'node:events';
import { chmodSync, rmSync, utimesSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { bellPath } from '../last-screen.js';
import { type Reply, type Request, receive, send } from '../protocol.js';
import { attempt } from './attempt.js';
import type { Pty, SpawnPty } from './node-pty.js';
import { Session } from './session.js';

const HOUR_MS = 60 * 60 * 1000;
const SIZE = { cols: 120, rows: 40 };

/** What a holder holds. */
export interface Holding {
  spawn: SpawnPty;
  socket: string;
  runDir: string;
  argv: string[];
}

function openPty({ spawn, argv: [program = '', ...args] }: Holding): Pty {
  // The tool's environment comes from its spec. This is only what says which terminal it is in.
  const env = { PATH: process.env.PATH ?? '/usr/bin:/bin', COLORTERM: 'truecolor' };
  return spawn(program, args, { name: 'xterm-256color', cwd: '/', env, ...SIZE });
}

async function answer(
  request: Request,
  client: Socket,
  session: Session,
): Promise<Reply | undefined> {
  switch (request.type) {
    case 'paste':
      return session.paste(request.text);
    case 'write':
      return session.type(request.text);
    case 'capture':
      return { text: await session.capture(request.all) };
    case 'close':
      await session.hangUp();
      return {};
    case 'attach':
      session.attach(client, request);
      return undefined;
    case 'resize':
      session.resize(request);
      return undefined;
    case 'input':
      await session.type(Buffer.from(request.base64, 'base64'));
      return undefined;
    default:
      return { error: 'this run was started by an older spawn-ai, which cannot do that.' };
  }
}

/** Starts the pane, and serves it until it closes. Then it ends this process. */
export async function hold(holding: Holding): Promise<void> {
  const { socket, runDir } = holding;
  const server = createServer().listen(socket);
  await once(server, 'listening');
  chmodSync(socket, 0o600);
  process.on('exit', () => {
    for (const path of [socket, bellPath(socket)]) attempt(() => rmSync(path, { force: true }));
  });
  // Cleaners of the temp directory remove what has not changed for days.
  setInterval(() => attempt(() => utimesSync(socket, new Date(), new Date())), HOUR_MS).unref();

  const session = new Session(openPty(holding), { socket, runDir });
  // Running out of file descriptors must cost one connection, not the run.
  server.on('error', () => {});
  server.on('connection', (client) => {
    client.on('error', () => {});
    receive<Request>(client, (request) => {
      answer(request, client, session).then(
        (reply) => reply && send(client, reply),
        () => client.destroy(),
      );
    });
  });
  for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM']) process.on(signal, () => session.hangUp());
  session.ended.then(() => {
    server.close();
    // Replies get one turn to go out, and viewers a moment to take the last output.
    setImmediate(() => session.dismissViewers().then(() => process.exit(0)));
  });
}
