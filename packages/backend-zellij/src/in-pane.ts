import { type BackendContext, type InPaneCommands, quoteShell } from '@spawn-ai/core';
import functions from './in-pane.sh';
import { ownSession, socketDirOf } from './ref.js';

/** What sh runs inside one of our panes. Panes close by themselves, with `--close-on-exit`. */
export function inPaneCommands(program: string, context: BackendContext): InPaneCommands {
  const { env, runDir } = context;
  const setUp = `export ZELLIJ_SOCKET_DIR=${quoteShell(socketDirOf(env))}
zellij=${quoteShell(program)} run_dir=${quoteShell(runDir)}
${functions}
! has_successor || return 1
`;
  return {
    screen: `${setUp}print_dump`,
    scrollback: `${setUp}print_dump --full`,
    close: `${setUp}before_closing ${ownSession(context)}`,
    // An agent waits for its hook, so the hook does not wait for Zellij.
    showActivity: `${setUp}on_pane rename-pane -- "$title [$activity]" &`,
  };
}
