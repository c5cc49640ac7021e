import { type Backend, type BackendContext, defineBackend } from '@spawn-ai/core';
import { checkOptions, takes } from '@spawn-ai/core/backend';
import { inPaneCommands } from './in-pane.js';
import { open } from './open.js';
import { zellijPane } from './pane.js';
import { callerPane, type ZellijRef } from './ref.js';
import { checkVersion } from './version.js';

/** Options of `zellij`. */
export interface ZellijOptions {
  /** The program's name or path. The default is `zellij`. */
  program?: string;
}

/** The Zellij backend: sessions from anywhere, and tabs and splits from inside one. */
export function zellij(options: ZellijOptions = {}): Backend<ZellijRef> {
  checkOptions('zellij', options, { program: takes.text });
  const program = (context: BackendContext) => context.which(options.program ?? 'zellij');
  return defineBackend<ZellijRef>({
    name: 'zellij',
    methods: {
      zellij: { alias: 'z', place: 'session', onExit: 'close' },
      'zellij-tab': { alias: 'z-t', place: 'tab', onExit: 'close' },
      'zellij-pane-h': { alias: 'z-p-h', place: 'pane-h', onExit: 'close' },
      'zellij-pane-v': { alias: 'z-p-v', place: 'pane-v', onExit: 'close' },
    },
    capabilities: ['send', 'capture', 'scrollback', 'focus', 'attach', 'rename', 'size', 'zoom'],
    paneEnv: ['ZELLIJ', 'ZELLIJ_SESSION_NAME', 'ZELLIJ_PANE_ID'],
    // Nix wraps the program as .zellij-wrapped.
    processName: /^\.?zellij(-wrapped)?$/,
    multiplexer: true,
    detect: callerPane,
    idsOf: ({ session, pane }) => ({ session, ...(pane !== undefined && { pane }) }),
    version: (context) => checkVersion(program(context), context),
    open: (placement, entryArgv, context) => open(program(context), placement, entryArgv, context),
    pane: (ref, context) => zellijPane(program(context), ref, context),
    inPane: (context) => inPaneCommands(program(context), context),
  });
}
