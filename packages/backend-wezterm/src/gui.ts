import { join } from 'node:path';
import { type BackendContext, poll, SpawnError } from '@spawn-ai/core';
import { patienceOf, trackProcess, tryRead, tryUnlink } from '@spawn-ai/core/backend';
import { weztermProgram } from './program.js';
import { callerPane, type WeztermRef } from './ref.js';
import { findServer } from './servers.js';

const GRACE_MS = 3000;

// `wezterm start` prints no id, so its pane reports where it is.
const REPORT = String.raw`printf '%s\n%s\n' "$WEZTERM_PANE" "$WEZTERM_UNIX_SOCKET" >"$1"; shift; exec "$@"`;

function readReport(path: string): WeztermRef | undefined {
  const [, pane, socket] = /^(\d+)\n(.+)\n$/s.exec(tryRead(path) ?? '') ?? [];
  return callerPane({ WEZTERM_PANE: pane, WEZTERM_UNIX_SOCKET: socket });
}

/**
 * Starts the GUI with `command` in its first window, and gives that pane. It gives only the socket
 * when the GUI came up without the command, as a `gui-startup` handler can arrange.
 */
export async function startGui(
  command: readonly string[],
  context: BackendContext,
): Promise<WeztermRef | string> {
  const { env } = context;
  if (process.platform !== 'darwin' && !env.DISPLAY && !env.WAYLAND_DISPLAY) {
    throw new SpawnError(
      'terminal-not-running',
      'WezTerm is not running, and cannot start without a display. Set DISPLAY or WAYLAND_DISPLAY, or use -T detach.',
    );
  }
  const report = join(context.runDir, 'wezterm-pane');
  const reporter = ['/bin/sh', '-c', REPORT, 'sh', report, ...command];
  // The default domain may be another machine.
  const start = [weztermProgram(context), 'start', '--domain', 'local', '--', ...reporter];
  const pid = await context.startDetached(start, {
    env: { WEZTERM_PANE: undefined, WEZTERM_UNIX_SOCKET: undefined },
  });

  const gui = trackProcess(pid);
  let outcome: WeztermRef | string | undefined;
  try {
    const settled = async () => readReport(report) || !gui.isRunning() || (await findServer(env));
    await poll(settled, { timeoutMs: patienceOf(context), signal: context.signal });
    outcome =
      (await poll(() => readReport(report), { timeoutMs: GRACE_MS, signal: context.signal })) ??
      (await findServer(env));
  } finally {
    tryUnlink(report);
    if (!outcome) gui.kill('SIGTERM');
  }
  if (outcome) return outcome;
  throw new SpawnError(
    'terminal-failed',
    'WezTerm was started, but opened no window. Run "wezterm start" to see why.',
  );
}
