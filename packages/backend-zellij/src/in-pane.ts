import { type InPaneCommands, quoteShell } from '@spawn-ai/core';

/** What sh runs inside one of our panes. Panes close by themselves, with `--close-on-exit`. */
export function inPaneCommands(program: string, socketDir: string): InPaneCommands {
  // With no --session, a lone session is found even after a rename, and it can only be the pane's.
  const action = (name: string) =>
    `ZELLIJ_SOCKET_DIR=${quoteShell(socketDir)} ${quoteShell(program)} action ${name} --pane-id="$ZELLIJ_PANE_ID"`;
  // Zellij drops the reply when another pane closes at that moment.
  const dump = (flags: string) =>
    `for _ in 1 2 3; do dump=$(${action('dump-screen')}${flags}) && [ -z "$dump" ] || break; done; printf '%s\\n' "$dump"`;
  return {
    screen: dump(''),
    scrollback: dump(' --full'),
    showActivity: `${action('rename-pane')} -- "$title [$activity]"`,
  };
}
