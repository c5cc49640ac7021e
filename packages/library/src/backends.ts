import { iterm } from '@spawn-ai/backend-iterm';
import { kitty } from '@spawn-ai/backend-kitty';
import { pty } from '@spawn-ai/backend-pty';
import { tmux } from '@spawn-ai/backend-tmux';
import { wezterm } from '@spawn-ai/backend-wezterm';
import { windowTerminals } from '@spawn-ai/backend-window';
import { zellij } from '@spawn-ai/backend-zellij';
import type { Backend } from '@spawn-ai/core';

const replaceable = new WeakSet<Backend>();

/** Every backend that comes with spawn-ai. Spread it into `createLauncher` to add your own. */
export function defaultBackends(): Backend[] {
  const windows = windowTerminals();
  for (const backend of windows) replaceable.add(backend);
  return [pty(), tmux(), zellij(), wezterm(), iterm(), kitty(), ...windows];
}

/** True for a backend that shows our own pty in a window. It cannot arrange panes or move the focus. */
export function opensWindowsOnly({ methods, capabilities }: Backend): boolean {
  const hasWindow = Object.values(methods).some(({ place }) => place === 'window');
  return hasWindow && capabilities.includes('attach') && !capabilities.includes('focus');
}

/** A host's own backend for such a terminal takes the place of ours. */
export function withoutReplaced(backends: readonly Backend[]): Backend[] {
  const clash = (one: Backend, other: Backend) =>
    one.name === other.name || Object.keys(one.methods).some((name) => name in other.methods);
  const own = backends.filter((one) => !replaceable.has(one));
  return backends.filter((one) => own.includes(one) || !own.some((other) => clash(one, other)));
}
