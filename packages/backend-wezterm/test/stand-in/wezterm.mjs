// Stands in for `wezterm`, and with `serve SOCKET` for `wezterm-mux-server`.
import { mkdirSync, readFileSync } from 'node:fs';
import { ask, reply } from '../simulator/wire.mjs';

const { env } = process;
const [mode, flag, ...args] = process.argv.slice(2);

async function cli() {
  const socket = env.WEZTERM_UNIX_SOCKET;
  const input = args[0] === 'send-text' ? readFileSync(0, 'utf8') : undefined;
  return ask(socket, { args, env, input }).catch(async () => {
    const { failure } = await import('./commands.mjs');
    return failure(`failed to connect to Socket("${socket}"): connecting to ${socket}`);
  });
}

if (mode === '--version') {
  reply({ stdout: 'wezterm 20240203-110809-standin\n' });
} else if (mode === 'cli' && flag === '--no-auto-start') {
  reply(await cli());
} else if (mode === 'serve') {
  (await import('./server.mjs')).startServer('wezterm-mux-server', flag, []);
} else if (mode === 'start' && [flag, ...args.splice(0, 2)].join(' ') === '--domain local --') {
  const directory = `${env.XDG_RUNTIME_DIR}/wezterm`;
  mkdirSync(directory, { recursive: true });
  const { startServer } = await import('./server.mjs');
  startServer('wezterm-gui', `${directory}/gui-sock-${process.pid}`, args);
} else {
  reply({
    stderr: 'error: the real one could start an invisible server, or go to another domain\n',
    exitCode: 2,
  });
}
