import { readdirSync, readlinkSync, statSync } from 'node:fs';
import { connect } from 'node:net';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Environment } from '@spawn-ai/core';

/** True when something listens at the socket. The file outlives a server that was killed. */
export function isListening(socket: string): Promise<boolean> {
  return new Promise((resolve) => {
    const probe = connect({ path: socket }, () => {
      probe.destroy();
      resolve(true);
    });
    probe.on('error', () => resolve(false));
  });
}

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

// The GUI that WezTerm has published for this display comes first, then the newest.
function guiSockets(env: Environment): string[] {
  const mac = process.platform === 'darwin';
  const base = (!mac && env.XDG_RUNTIME_DIR) || join(env.HOME || homedir(), '.local/share');
  const directory = join(base, 'wezterm');
  const displays = mac
    ? ['default']
    : [`wayland-${env.WAYLAND_DISPLAY}`, `x11-${env.DISPLAY ?? ':0'}`];
  const published = displays.flatMap(
    (display) =>
      attempt(() => readlinkSync(join(directory, `${display}-org.wezfurlong.wezterm`))) ?? [],
  );
  const madeAt = (socket: string) => attempt(() => statSync(socket).mtimeMs) ?? 0;
  const others = (attempt(() => readdirSync(directory)) ?? [])
    .filter((name) => name.startsWith('gui-sock-'))
    .map((name) => join(directory, name));
  return [...published, ...others.sort((a, b) => madeAt(b) - madeAt(a))];
}

/**
 * The socket of the WezTerm that the environment names, else of a running GUI. Never that of a mux
 * server that nobody asked for, where a pane would be invisible.
 */
export async function findServer(env: Environment): Promise<string | undefined> {
  for (const socket of [env.WEZTERM_UNIX_SOCKET, ...guiSockets(env)]) {
    if (socket && (await isListening(socket))) return socket;
  }
  return undefined;
}
