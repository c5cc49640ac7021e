import { windowTerminals } from '@spawn-ai/backend-window';
import { findOnPath } from '@spawn-ai/conformance';
import { startWayland, startX, X_NEEDS } from './desktop.js';

const withBus = (sandbox) => startX(sandbox, { bus: true });

/** The terminals that run here: how a user opens each, and on which desktop. */
export const REAL = {
  xterm: { argv: ['xterm', '-e'], start: startX, needs: X_NEEDS },
  alacritty: { argv: ['alacritty', '-e'], start: startX, needs: X_NEEDS },
  'plain-kitty': { argv: ['kitty'], start: startKittyDesktop, needs: X_NEEDS },
  'gnome-terminal': {
    argv: ['gnome-terminal', '--'],
    start: withBus,
    needs: [...X_NEEDS, 'dbus-daemon'],
  },
  konsole: { argv: ['konsole', '-e'], start: withBus, needs: [...X_NEEDS, 'dbus-daemon', 'gdbus'] },
  foot: { argv: ['foot'], start: startWayland, needs: ['sway', 'swaymsg'] },
};

function startKittyDesktop(sandbox) {
  sandbox.write('config/kitty/kitty.conf', 'update_check_interval 0\nconfirm_os_window_close 0\n');
  return startX(sandbox);
}

export const backendNamed = (name) => windowTerminals().find((backend) => backend.name === name);

/** What a suite needs. The terminals beyond xterm and Alacritty take minutes, and run on request. */
export function needsOf(name, { onRequest = !/^(xterm|alacritty)$/.test(name) } = {}) {
  const programs = [REAL[name].argv[0], ...REAL[name].needs];
  return {
    ...Object.fromEntries(programs.map((program) => [program, !!findOnPath(program)])),
    ...(onRequest && { SPAWN_AI_ALL_TERMINALS: !!process.env.SPAWN_AI_ALL_TERMINALS }),
  };
}
