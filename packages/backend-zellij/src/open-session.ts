import { poll, SpawnError } from '@spawn-ai/core';
import { shown } from '@spawn-ai/core/internal';
import { type Launch, writeLayout } from './layout.js';
import { openTab } from './open-tab.js';
import { listPanes } from './panes.js';
import { listSessions, runZellij, type Session, UnknownToZellij } from './session.js';
import { socketPath } from './socket.js';
import { checkVersion } from './version.js';

const MAX_SOCKET_PATH = process.platform === 'darwin' ? 103 : 107;

function faultOf(session: Session): string | undefined {
  const { name } = session;
  if (/^(\s*|\.\.?)$/.test(name)) return 'it is blank or only dots';
  if (/^-|[/\p{Cc}]/u.test(name)) return 'it starts with "-", or has a "/" or a control character';
  const excess = Buffer.byteLength(socketPath(session)) - MAX_SOCKET_PATH;
  if (excess <= 0) return undefined;
  return `its socket's path is ${excess} bytes too long (a shorter ZELLIJ_SOCKET_DIR helps too)`;
}

async function start(session: Session, options: string[]): Promise<void> {
  const args = ['attach', '--create-background', session.name, ...options];
  await runZellij(session, args).catch(async (error) => {
    if (error instanceof UnknownToZellij) await checkVersion(session.program, session.context);
    throw error;
  });
}

// A dead session is the user's, so it is not ours to delete. Zellij holds its commands until Enter.
async function resurrect(session: Session): Promise<void> {
  const { context, name } = session;
  await start(session, []);
  const restored = () =>
    listPanes(session).then(
      (rows) => rows.some((row) => !row.is_plugin),
      (error) => error instanceof UnknownToZellij,
    );
  await poll(restored, { timeoutMs: 5000, signal: context.signal });
  context.notice(`brought back the exited Zellij session ${shown(name)}.`);
}

/** Starts the session with the entry as its one pane, or adds a tab to the one that exists. */
export async function openSession(session: Session, launch: Launch): Promise<void> {
  const fault = faultOf(session);
  if (fault) {
    throw new SpawnError(
      'invalid-input',
      `cannot name a Zellij session ${shown(session.name)}: ${fault}. Choose another name.`,
    );
  }
  // A name made from the run's id is new.
  const isNew = session.name.includes(session.context.runId);
  const state = isNew ? undefined : (await listSessions(session)).get(session.name);
  if (!state) return start(session, ['options', '--default-layout', writeLayout(session, launch)]);
  if (state === 'dead') await resurrect(session);
  return openTab(session, launch);
}
