import type { BackendContext, Pane } from '@spawn-ai/core';
import { clientFor, isGone, paneGone } from './client.js';
import { hasSameServer, type WeztermRef } from './ref.js';
import { retitle } from './titles.js';

/** Options of `get-text` that reach back through any scrollback. */
export const WITH_SCROLLBACK = ['--start-line', '-1000000000'];

function falseIfGone(error: unknown): false {
  if (isGone(error)) return false;
  throw error;
}

/** The verbs of one pane. */
export function paneOf(ref: WeztermRef, context: BackendContext): Pane {
  const client = async () => {
    if (!hasSameServer(ref)) throw paneGone();
    return clientFor(ref.socket, context);
  };
  const ask = async (args: string[], input?: string) =>
    (await client()).call([...args, '--pane-id', ref.pane], input);
  const act = async (args: string[], input?: string) => {
    await ask(args, input);
  };
  const isListed = async () =>
    (await (await client()).list()).some(({ pane_id }) => pane_id === ref.pane);

  return {
    exists: () => isListed().catch(falseIfGone),
    async close() {
      await act(['kill-pane']).catch(falseIfGone);
    },
    paste: (text) => act(['send-text'], text),
    write: (keys) => act(['send-text', '--no-paste'], keys),
    capture: ({ all }) => ask(['get-text', ...(all ? WITH_SCROLLBACK : [])]),
    focus: () => act(['activate-pane']),
    setTitle: async (title) => retitle(await client(), ref, title),
  };
}
