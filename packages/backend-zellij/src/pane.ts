import { type BackendContext, type Pane, SpawnError } from '@spawn-ai/core';
import { isGone } from '@spawn-ai/core/backend';
import { attachCommand } from './attach.js';
import { paste } from './direct.js';
import { dumpScreen } from './dump.js';
import { focusPane } from './focus.js';
import { FOCUS_BY_ID, PANE_IDS, requireVersion } from './older.js';
import { listPanes, type PaneRow, rowOf } from './panes.js';
import { ownSession, type ZellijRef } from './ref.js';
import { act, listSessions, runZellij, type Session, UnknownToZellij } from './session.js';

interface Found {
  session: Session;
  row: PaneRow;
}

async function findIn(session: Session, ref: ZellijRef): Promise<Found | undefined> {
  const row = rowOf(session, ref, await listPanes(session));
  return row && { session, row };
}

async function find(home: Session, ref: ZellijRef): Promise<Found | undefined> {
  try {
    return await findIn(home, ref);
  } catch (error) {
    if (!isGone(error)) throw error;
  }
  // The user may have renamed the session. Only our own panes can be told in another.
  for (const [name, state] of ref.command ? await listSessions(home) : []) {
    const found = state === 'live' && (await findIn({ ...home, name }, ref).catch(() => undefined));
    if (found) return found;
  }
  return undefined;
}

async function isAlone({ session, row }: Found): Promise<boolean> {
  return (await listPanes(session)).every(({ id, is_plugin }) => is_plugin || id === row.id);
}

/** The verbs of one pane. Each first proves that it is ours: Zellij exits 0 for a missing one. */
export function zellijPane(program: string, ref: ZellijRef, context: BackendContext): Pane {
  const home = { name: ref.session, socketDir: ref.socketDir, program, context };

  async function onPane<T>(verb: string, work: (found: Found) => Promise<T>): Promise<T> {
    try {
      const found = await find(home, ref);
      if (!found) throw new SpawnError('not-running', 'that Zellij pane has been closed.');
      return await work(found);
    } catch (error) {
      if (error instanceof UnknownToZellij) {
        await requireVersion(home, verb, verb === 'focus' ? FOCUS_BY_ID : PANE_IDS);
      }
      throw error;
    }
  }
  const run = ({ session, row }: Found, action: string, ...args: string[]) =>
    act(session, [action, `--pane-id=${row.id}`, ...args]);

  return {
    exists: () =>
      find(home, ref).then(Boolean, async (error) => {
        if (!(error instanceof UnknownToZellij)) throw error;
        // The session is all that an older Zellij shows, and no verb will touch its panes.
        return (await listSessions(home)).get(ref.session) === 'live';
      }),
    async close() {
      try {
        const found = await find(home, ref);
        if (!found) return;
        const alone = found.session.name === ownSession(context) && (await isAlone(found));
        // With no client attached, Zellij would keep the empty session.
        if (alone) await runZellij(found.session, ['kill-session', found.session.name]);
        else await run(found, 'close-pane');
      } catch (error) {
        if (error instanceof UnknownToZellij) {
          context.notice(`Zellij before ${PANE_IDS} closes a pane only when its command ends.`);
        } else if (!isGone(error)) throw error;
      }
    },
    paste: (text) => onPane('send', ({ session, row }) => paste(session, row.id, text)),
    async write(keys) {
      await onPane('send', (found) => run(found, 'write', ...[...Buffer.from(keys)].map(String)));
    },
    capture: ({ all }) => onPane('capture', ({ session, row }) => dumpScreen(session, row.id, all)),
    focus: () => onPane('focus', ({ session, row }) => focusPane(session, row.id)),
    async attachCommand() {
      const found = await find(home, ref).catch((error) => {
        if (!(error instanceof UnknownToZellij)) throw error;
      });
      return attachCommand(found?.session ?? home, found?.row.id);
    },
    setTitle: (title) =>
      onPane('rename', async (found) => {
        await run(found, 'rename-pane', '--', title);
        if (!ref.ownsTab) return;
        await act(found.session, ['rename-tab', `--tab-id=${found.row.tab_id}`, '--', title]);
      }),
  };
}
