import { type Backend, defineBackend } from '@spawn-ai/core';
import { openPane } from './open.js';
import { inPane, paneOf } from './pane.js';
import { checkVersion } from './program.js';
import { callerPane, type WeztermRef } from './ref.js';

export type { WeztermRef };

/** The WezTerm backend: windows, tabs and splits, through `wezterm cli`. */
export function wezterm(): Backend<WeztermRef> {
  return defineBackend<WeztermRef>({
    name: 'wezterm',
    methods: {
      'wezterm-window': { alias: 'w-w', place: 'window', onExit: 'shell' },
      'wezterm-tab': { alias: 'w-t', place: 'tab', onExit: 'shell' },
      'wezterm-pane-h': { alias: 'w-p-h', place: 'pane-h', onExit: 'shell' },
      'wezterm-pane-v': { alias: 'w-p-v', place: 'pane-v', onExit: 'shell' },
    },
    capabilities: ['send', 'capture', 'scrollback', 'focus', 'rename', 'size'],
    paneEnv: ['WEZTERM_PANE', 'WEZTERM_UNIX_SOCKET'],
    // Linux cuts a process's name at 15 characters.
    processName: /^wezterm-(gui|mux-ser(ver)?)$/,
    detect: callerPane,
    idsOf: ({ socket, pane }) => ({ socket, pane }),
    version: checkVersion,
    open: openPane,
    pane: paneOf,
    inPane,
  });
}
