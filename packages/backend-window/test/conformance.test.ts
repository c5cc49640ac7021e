import { eventually, testBackend } from '@spawn-ai/conformance';
import { holdersIn, stopHolders } from '../../backend-pty/test/holders.js';
import { enter } from './desktop.js';
import { backendNamed, needsOf, REAL } from './real.js';

async function startTerminal(name, sandbox) {
  const { start, argv } = REAL[name];
  const hasTabs = `${name}-tab` in backendNamed(name).methods;
  let desktop = await start(sandbox);
  async function stop() {
    await desktop.stop();
    await eventually('the windows to hang up', () => holdersIn(sandbox).length === 0).finally(() =>
      stopHolders(sandbox, 'SIGKILL'),
    );
  }
  return {
    env: await enter(sandbox, desktop, argv),
    stop,
    async restart() {
      await stop();
      desktop = await start(sandbox);
      return enter(sandbox, desktop, argv);
    },
    missingEnv: { PATH: '/nonexistent' },
    panes: () => [...desktop.windows().map(({ id }) => id), ...holdersIn(sandbox).map(String)],
    title: () => desktop.windows().map(({ title }) => title.replace(/ — Konsole$/, '')),
    async closePane() {
      if (hasTabs) return desktop.run('xdotool', 'key', 'ctrl+shift+w');
      // Earlier checks leave windows to their user.
      const isRun = ({ title }) => title.startsWith('sleep-');
      desktop.close((await eventually('the window', () => desktop.windows().findLast(isRun))).id);
    },
  };
}

for (const name of Object.keys(REAL)) {
  const backend = backendNamed(name);
  testBackend({
    backend,
    requires: needsOf(name),
    start: (sandbox) => startTerminal(name, sandbox),
    skip: {
      ...(backend.methods[`${name}-tab`] && {
        'on that pane only': "the desktop shows only the front tab's title",
      }),
      ...(name === 'foot' && { 'name its own pane': 'no variable of foot names a window' }),
    },
  });
}
