import { iterm } from '@spawn-ai/backend-iterm';
import { kitty } from '@spawn-ai/backend-kitty';
import { pty } from '@spawn-ai/backend-pty';
import { tmux } from '@spawn-ai/backend-tmux';
import { wezterm } from '@spawn-ai/backend-wezterm';
import { zellij } from '@spawn-ai/backend-zellij';
import type { Backend } from '@spawn-ai/core';

/** Every backend that comes with spawn-ai. Spread it into `createLauncher` to add your own. */
export function defaultBackends(): Backend[] {
  return [pty(), tmux(), zellij(), wezterm(), iterm(), kitty()];
}
