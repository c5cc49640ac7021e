import attachScript from './attach.sh';
import { callerPane, socketDirOf } from './ref.js';
import type { Session } from './session.js';

/** The command that shows a pane to the caller; none for a caller in that very session. */
export function attachCommand(session: Session, pane: number | undefined): string[] | undefined {
  const { name, socketDir, program, context } = session;
  const caller = callerPane(context.env);
  const sameDir = socketDirOf(context.env) === socketDir;
  if (sameDir && caller?.session === name) return undefined;
  if (sameDir && caller && pane !== undefined) {
    const target = [`--pane-id=terminal_${pane}`, name];
    return [program, `--session=${caller.session}`, 'action', 'switch-session', ...target];
  }
  return [
    ...(sameDir ? [] : ['/usr/bin/env', `ZELLIJ_SOCKET_DIR=${socketDir}`]),
    ...(pane === undefined
      ? [program, 'attach', name]
      : ['/bin/sh', '-c', attachScript, 'sh', program, name, `${pane}`]),
  ];
}
