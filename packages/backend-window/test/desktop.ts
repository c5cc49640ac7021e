import { execFileSync, spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { eventually } from '@spawn-ai/conformance';
import { end, startDisplay } from '../../backend-kitty/test/display.js';

/** What a private X desktop needs. */
export const X_NEEDS = ['Xvfb', 'openbox', 'wmctrl', 'xdotool', 'xprop'];

function runner(env) {
  return (program, ...args) =>
    execFileSync(program, args, { env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'ignore'] });
}

function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

// Without the system's service files, only the terminal's own server can be started.
async function startBus(sandbox, env) {
  const services = sandbox.mkdir('services');
  const service = '/usr/share/dbus-1/services/org.gnome.Terminal.service';
  if (existsSync(service))
    sandbox.write('services/org.gnome.Terminal.service', readFileSync(service, 'utf8'));
  const socket = `${sandbox.dir}/bus`;
  rmSync(socket, { force: true });
  const config = sandbox.write(
    'bus.conf',
    `<busconfig><type>session</type><listen>unix:path=${socket}</listen><servicedir>${services}</servicedir>
     <policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`,
  );
  const bus = spawn('dbus-daemon', ['--nofork', `--config-file=${config}`], {
    env,
    stdio: 'ignore',
  });
  await eventually('the session bus', () => existsSync(socket));
  return { address: `unix:path=${socket}`, stop: () => end(bus, 'SIGTERM') };
}

/** A private X server with a window manager, and on request a session bus. */
export async function startX(sandbox, { bus = false } = {}) {
  const display = await startDisplay(sandbox);
  const env = { ...display.env, XDG_RUNTIME_DIR: sandbox.mkdir('run'), NO_AT_BRIDGE: '1' };
  const session = bus ? await startBus(sandbox, env) : undefined;
  if (session) env.DBUS_SESSION_BUS_ADDRESS = session.address;
  const run = runner(env);
  const ready = `${sandbox.dir}/managed`;
  rmSync(ready, { force: true });
  const manager = spawn('openbox', ['--sm-disable', '--startup', `touch ${ready}`], {
    env,
    stdio: 'ignore',
  });
  await eventually('the window manager', () => existsSync(ready));
  return {
    env,
    run,
    /** Oldest first. One can go before its title is read. */
    windows: () =>
      (run('xprop', '-root', '_NET_CLIENT_LIST').match(/0x\w+/g) ?? []).map((id) => ({
        id,
        title: attempt(() => run('xdotool', 'getwindowname', id).slice(0, -1)) ?? '',
      })),
    close: (id) => run('wmctrl', '-ic', id),
    async stop() {
      await end(manager, 'SIGKILL');
      await display.stop();
      await session?.stop();
    },
  };
}

/** A private Wayland compositor with no screen. */
export async function startWayland(sandbox) {
  const dir = sandbox.mkdir(`run-${Date.now()}`);
  const base = { ...sandbox.env, XDG_RUNTIME_DIR: dir };
  const headless = {
    WLR_BACKENDS: 'headless',
    WLR_RENDERER: 'pixman',
    WLR_LIBINPUT_NO_DEVICES: '1',
  };
  const config = sandbox.write(
    'sway.conf',
    'xwayland disable\nswaybg_command -\nworkspace_layout tabbed\n',
  );
  // sway refuses to run as root.
  const argv = [
    ...(process.getuid() ? [] : ['unshare', '--map-user=1', '--map-group=1']),
    'sway',
    '-c',
    config,
  ];
  const sway = spawn(argv[0], argv.slice(1), { env: { ...base, ...headless }, stdio: 'ignore' });
  const find = (pattern) => readdirSync(dir).find((name) => pattern.test(name));
  await eventually('sway to start', () => find(/^sway-ipc/) && find(/^wayland-\d+$/));
  const env = { ...base, WAYLAND_DISPLAY: find(/^wayland-\d+$/) };
  const ask = (...args) => runner(env)('swaymsg', '-s', `${dir}/${find(/^sway-ipc/)}`, ...args);
  const leaves = (node) => (node.pid ? [node] : node.nodes.flatMap(leaves));
  return {
    env,
    windows: () =>
      leaves(JSON.parse(ask('-t', 'get_tree')))
        .sort((a, b) => a.id - b.id)
        .map(({ id, name }) => ({ id: `${id}`, title: name })),
    close: (id) => ask(`[con_id=${id}] kill`),
    stop: () => end(sway, 'SIGKILL'),
  };
}

/** Opens a window as its user would, and gives the environment of a program in it. */
export async function enter(sandbox, desktop, [program, ...args]) {
  const file = `${sandbox.dir}/caller-env`;
  rmSync(file, { force: true });
  const script = sandbox.write(
    'caller.sh',
    `env >${file}.tmp; mv ${file}.tmp ${file}; exec sleep 900`,
  );
  spawn(program, [...args, '/bin/sh', script], { env: desktop.env, stdio: 'ignore' }).unref();
  await eventually(
    `a window of ${program}`,
    () => existsSync(file) && desktop.windows().length > 0,
    60_000,
  );
  const pairs = readFileSync(file, 'utf8').matchAll(/^(\w+)=(.*)$/gm);
  return Object.fromEntries([...pairs].map(([, name, value]) => [name, value]));
}
