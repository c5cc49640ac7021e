import { type Backend, defineBackend } from '@spawn-ai/core';
import { openPane } from './open.js';
import { paneOf } from './pane.js';
import { callerPane, type ItermRef } from './ref.js';
import { tell, tellFromPane } from './script.js';

export type { ItermRef };

/** The iTerm2 backend: windows, tabs and splits, through `osascript`. */
export function iterm(): Backend<ItermRef> {
  return defineBackend<ItermRef>({
    name: 'iterm',
    methods: {
      'iterm-window': { alias: 'i-w', place: 'window', onExit: 'shell' },
      'iterm-tab': { alias: 'i-t', place: 'tab', onExit: 'shell' },
      'iterm-pane-h': { alias: 'i-p-h', place: 'pane-h', onExit: 'shell' },
      'iterm-pane-v': { alias: 'i-p-v', place: 'pane-v', onExit: 'shell' },
    },
    capabilities: ['send', 'capture', 'scrollback', 'focus', 'rename', 'size'],
    paneEnv: [
      'ITERM_SESSION_ID',
      'ITERM_PROFILE',
      'ITERM2_COOKIE',
      'TERM_SESSION_ID',
      'TERM_FEATURES',
      'LC_TERMINAL',
      'LC_TERMINAL_VERSION',
    ],
    processName: /^(iTerm2|iTermServer.*)$/,
    detect: callerPane,
    idsOf: ({ session }) => ({ pane: session }),
    version: (context) => tell(context, 'version'),
    open: openPane,
    pane: paneOf,
    inPane: (context) => ({
      screen: tellFromPane(context, 'screen'),
      scrollback: tellFromPane(context, 'scrollback'),
      // Closing it first also avoids iTerm2's alert about a session that ends within 3 s.
      close: tellFromPane(context, 'close'),
      showActivity: 'set_user_var spawn_ai_activity',
    }),
  });
}
