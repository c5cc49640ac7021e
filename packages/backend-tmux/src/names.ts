// Each version of tmux has its own rules for the names of sessions and windows.
import type { BackendContext, ExecResult } from '@spawn-ai/core';
import { literal, runTmux } from './client.js';

/** Makes a call that gives names, each passed through `name`. tmux 3.7 refuses `.` and `:` in one. */
export async function withNames(
  call: (name: (text: string) => string) => Promise<ExecResult>,
): Promise<ExecResult> {
  const result = await call(literal);
  if (result.exitCode === 0 || !/^invalid (session|window) name/m.test(result.stderr))
    return result;
  return call((text) => literal(text.replace(/[.:]/g, '_')));
}

/** The id of the session that tmux has named in an error. As a target, a name could read as an id. */
export async function sessionId(context: BackendContext, socket: string | undefined, name: string) {
  const { stdout } = await runTmux(context, socket, [
    ['list-sessions', '-F', '#{session_id} #{session_name}'],
  ]);
  const rows = stdout.split('\n').map((line) => line.split(/ (.*)/));
  const idOf = (listed: string) => rows.find((row) => row[1] === listed)?.[0];
  // tmux 3.4 escapes a variable once more in a list than in an error.
  return idOf(name) ?? idOf(name.replace(/\$(?=[A-Za-z_{])/g, '\\$'));
}
