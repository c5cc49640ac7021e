import { constants } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { SpawnError } from '@spawn-ai/core';
import { reasonOf } from '@spawn-ai/core/backend';
import type { Client } from './client.js';
import type { WeztermRef } from './ref.js';

// No command sets a pane's title; only the pane's own output does, with OSC 1.
const SHOW_TITLE = String.raw`printf '\033]1;%s\007' "$1"; shift; exec "$@"`;

/** A command that titles its pane, and then becomes `argv`. */
export function titled(title: string, argv: readonly string[]): string[] {
  return ['/bin/sh', '-c', SHOW_TITLE, 'sh', title, ...argv];
}

/** Titles the pane's tab. Unlike a pane's title, the tool cannot replace it. */
export async function setTabTitle(client: Client, pane: number, title: string): Promise<void> {
  await client.call(['set-tab-title', '--pane-id', pane, '--', title]);
}

/** Titles an open pane, and its tab if that is its own. */
export async function retitle(client: Client, ref: WeztermRef, title: string): Promise<void> {
  const { tty_name: tty, tab_id: tab } = await client.find(ref.pane);
  // The user may have split the tab, or moved the pane into one of theirs.
  const ownsTab =
    ref.ownsTab && (await client.list()).filter(({ tab_id }) => tab_id === tab).length === 1;
  if (ownsTab) await setTabTitle(client, ref.pane, title);
  try {
    const flag = constants.O_WRONLY | constants.O_NOCTTY | constants.O_NONBLOCK;
    await writeFile(tty ?? '', `\x1b]1;${title}\x07`, { flag });
  } catch (cause) {
    if (ownsTab) return;
    throw new SpawnError(
      'terminal-failed',
      `cannot title the WezTerm pane through its terminal device: ${reasonOf(cause)}. Only a tab or window can be renamed there.`,
      { cause },
    );
  }
}
