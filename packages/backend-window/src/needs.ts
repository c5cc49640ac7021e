import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { type Environment, SpawnError } from '@spawn-ai/core';
import { findProgram } from '@spawn-ai/core/backend';
import { argvOf, type WindowTerminal } from './terminal.js';

type Need = NonNullable<WindowTerminal['needs']>[number];

const NEEDS: Record<Need, [isMet: (env: Environment) => unknown, lack: string]> = {
  x11: [(env) => env.DISPLAY, 'there is no X display. Set DISPLAY'],
  wayland: [(env) => env.WAYLAND_DISPLAY, 'there is no Wayland display. Set WAYLAND_DISPLAY'],
  display: [
    (env) => env.DISPLAY || env.WAYLAND_DISPLAY || process.platform === 'darwin',
    'there is no display. Set DISPLAY or WAYLAND_DISPLAY',
  ],
  // Else the terminal would start a bus of its own, and leave it running.
  bus: [
    (env) => env.DBUS_SESSION_BUS_ADDRESS || existsSync(`${env.XDG_RUNTIME_DIR}/bus`),
    'there is no session bus. Set DBUS_SESSION_BUS_ADDRESS',
  ],
  // The name goes through the parsers of cmd.exe and wt.exe.
  wsl: [
    (env) => /^[\w.-]+$/.test(env.WSL_DISTRO_NAME ?? ''),
    'WSL_DISTRO_NAME names no WSL distribution. Call from WSL',
  ],
};

function missing(name: string, program: string): SpawnError {
  const why = program.includes('/') ? 'does not exist' : 'is not on PATH';
  return new SpawnError(
    'terminal-missing',
    `cannot open ${name}: ${program} ${why}. Install it, or choose another method with -T.`,
  );
}

/**
 * Refuses a terminal that is missing. The result gives an argv its program's full path, which for a
 * macOS app is not on PATH.
 */
export function requireInstalled(terminal: WindowTerminal, env: Environment) {
  const usual = argvOf(terminal.window, {
    command: [],
    env,
    background: false,
    percent: undefined,
  });
  const { name, installed = usual.slice(0, 1) } = terminal;
  const own = installed.map((program) => findProgram(program, env.PATH)).find(Boolean);
  if (!own) throw missing(name, installed[0] ?? '');
  return ([program = '', ...args]: readonly string[]): string[] => {
    const path = basename(own) === program ? own : findProgram(program, env.PATH);
    if (!path) throw missing(name, program);
    return [path, ...args];
  };
}

/** Refuses a terminal that has nowhere to open a window. */
export function requireDesktop({ name, needs = [] }: WindowTerminal, env: Environment): void {
  const lack = needs.map((need) => NEEDS[need]).find(([isMet]) => !isMet(env))?.[1];
  if (!lack) return;
  throw new SpawnError('terminal-not-running', `cannot open ${name}: ${lack}, or use -T detach.`);
}
