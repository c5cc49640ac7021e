import { spawn } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { KittyRef } from '@spawn-ai/backend-kitty';
import { eventually, type Sandbox, type TestTerminal } from '@spawn-ai/conformance';
import { exchange } from '../src/socket.js';
import { end, startDisplay } from './display.js';

export { KITTY_NEEDS } from './display.js';

// A small font keeps software rendering cheap.
const CONFIG = `update_check_interval 0
font_size 6
remember_window_size no
initial_window_width 120c
initial_window_height 40c
cursor_blink_interval 0
confirm_os_window_close 0
`;

// `ls` does not tell where a window is.
const PROBE = `import json
def main(args): pass
def handle_result(args, answer, window_id, boss):
    return json.dumps([{
        'id': w.id, 'tab': w.tab_id, 'osWindow': w.os_window_id, 'active': w is boss.active_window,
        'title': w.title, 'layout': w.tabref().current_layout.name,
        'left': w.geometry.left, 'width': w.geometry.right - w.geometry.left,
        'top': w.geometry.top, 'height': w.geometry.bottom - w.geometry.top,
    } for w in boss.all_windows])
handle_result.no_ui = True
`;

/** One kitty window, as kitty sees it. */
export interface KittyWindow {
  id: number;
  tab: number;
  osWindow: number;
  active: boolean;
  title: string;
  layout: string;
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Runs a remote-control command, and gives its data. */
export async function remote(socket: string, cmd: string, payload: object = {}): Promise<string> {
  const reply = await exchange(
    socket,
    { cmd, version: [0, 26, 0], payload },
    { env: {}, signal: undefined },
  );
  if (!reply.ok) throw new Error(`kitty @ ${cmd}: ${reply.error}`);
  return String(reply.data ?? '');
}

/** Every window of the kitty at `socket`. */
export async function windowsOf(sandbox: Sandbox, socket: string): Promise<KittyWindow[]> {
  const kitten = join(sandbox.dir, 'probe.py');
  if (!existsSync(kitten)) sandbox.write('probe.py', PROBE);
  return JSON.parse(await remote(socket, 'kitten', { kitten }));
}

/** Starts a display, and writes the user's kitty.conf. */
export function prepareKitty(sandbox: Sandbox, config = '') {
  sandbox.write('config/kitty/kitty.conf', CONFIG + config);
  return startDisplay(sandbox);
}

/** A real kitty on a private display, with one window of 120x40. */
export interface KittyTerminal
  extends Required<Omit<TestTerminal<KittyRef>, 'backend' | 'missingEnv'>> {
  /** A caller on that display, in no kitty. */
  outsideEnv: Record<string, string>;
  /** Runs a remote-control command in this kitty. */
  kitty(command: string, payload?: object): Promise<string>;
  /** Asks kitty about the window. */
  window(ref: KittyRef): Promise<KittyWindow>;
}

/** Starts kitty in the sandbox. `config` is added to the user's kitty.conf. */
export async function startKitty(
  sandbox: Sandbox,
  { config = '', socket = `unix:${sandbox.dir}/kitty` } = {},
): Promise<KittyTerminal> {
  const display = await prepareKitty(sandbox, `allow_remote_control socket-only\n${config}`);
  const kitty = (command: string, payload?: object) => remote(socket, command, payload);
  const windows = () => windowsOf(sandbox, socket);

  async function window(ref: KittyRef): Promise<KittyWindow> {
    const found = (await windowsOf(sandbox, ref.socket)).find(({ id }) => id === ref.window);
    if (!found) throw new Error(`kitty has no window ${ref.window}`);
    return found;
  }

  async function boot() {
    const file = join(sandbox.dir, 'kitty-env');
    for (const stale of [file, join(sandbox.dir, 'kitty')]) rmSync(stale, { force: true });
    const report = ['sh', '-c', 'env >"$0.tmp"; mv "$0.tmp" "$0"; exec cat', file];
    const child = spawn('kitty', [`--listen-on=${socket}`, ...report], {
      env: display.env,
      stdio: 'ignore',
    });
    await eventually('kitty to open its window', () => existsSync(file), 50_000);
    const pairs = readFileSync(file, 'utf8').matchAll(/^(KITTY_\w+|TERM)=(.*)$/gm);
    const variables = Object.fromEntries([...pairs].map(([, name, value]) => [name, value]));
    return { child, env: { ...display.env, ...variables } };
  }

  let running = await boot();
  const terminal: KittyTerminal = {
    env: running.env,
    outsideEnv: display.env,
    caller: { socket, window: 1 },
    kitty,
    window,

    async stop() {
      await end(running.child, 'SIGKILL');
      await display.stop();
    },
    async restart() {
      await end(running.child, 'SIGKILL');
      running = await boot();
      return Object.assign(terminal, { env: running.env }).env;
    },
    hang: () => running.child.kill('SIGSTOP'),
    resume: () => running.child.kill('SIGCONT'),

    panes: async () => (await windows()).map(({ id }) => `${id}`),
    async geometry(ref) {
      const { left, top, width, height } = await window(ref);
      return { left, top, width, height };
    },
    async location(ref) {
      const { tab, osWindow } = await window(ref);
      return { tab: `${tab}`, window: `${osWindow}` };
    },
    focused: async (ref) => (await window(ref)).active,
    title: async (ref) => (await window(ref)).title,

    select: (ref) => kitty('focus-window', { match: `id:${ref.window}` }),
    switchAway: () => kitty('launch', { type: 'tab', args: ['cat'] }),
    closePane: (ref) => kitty('close-window', { match: `id:${ref.window}` }),
  };
  return terminal;
}
