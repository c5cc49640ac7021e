import { type Backend, defineBackend } from '@spawn-ai/core';
import { checkOptions, takes } from '@spawn-ai/core/backend';
import { type TmuxOptions, tmuxVersion } from './client.js';
import { openInTmux } from './open.js';
import { inTmuxPane, tmuxPane } from './pane.js';
import { callerPane, type TmuxRef } from './ref.js';

export type { TmuxOptions, TmuxRef };

/** The tmux backend, for tmux 3.2 and later. */
export function tmux(options: TmuxOptions = {}): Backend<TmuxRef> {
  checkOptions('tmux', options, { socket: takes.text });
  return defineBackend({
    name: 'tmux',
    methods: {
      tmux: { alias: 't', place: 'session', onExit: 'shell' },
      'tmux-window': { alias: 't-w', place: 'tab', onExit: 'close' },
      'tmux-pane-h': { alias: 't-p-h', place: 'pane-h', onExit: 'close' },
      'tmux-pane-v': { alias: 't-p-v', place: 'pane-v', onExit: 'close' },
    },
    capabilities: [
      'send',
      'capture',
      'scrollback',
      'focus',
      'attach',
      'rename',
      'size',
      'resize',
      'zoom',
    ],
    paneEnv: ['TMUX', 'TMUX_PANE'],
    processName: /^tmux/,
    multiplexer: true,
    remote: true,
    detect: callerPane,
    idsOf: ({ socket, pane, window, sessionName: session }) => ({
      socket,
      pane,
      ...(window && { window }),
      ...(session && { session }),
    }),
    version: tmuxVersion,
    open: (placement, entryArgv, context) => openInTmux(options, { placement, entryArgv, context }),
    pane: tmuxPane,
    inPane: inTmuxPane,
  });
}
