import { readFileSync } from 'node:fs';
import { pty } from '@spawn-ai/backend-pty';
import { createSandbox, openPty } from '@spawn-ai/conformance';
import { createLauncher } from '@spawn-ai/core';
import { onTestFinished } from 'vitest';
import { stopHolders } from './holders.js';

/** A sandbox with a launcher. Its holders and terminals end with the test. */
export function stage(env = {}, backend = pty()) {
  const sandbox = createSandbox();
  const terminals = [];
  onTestFinished(async () => {
    await Promise.all(terminals.map((terminal) => terminal.close()));
    await stopHolders(sandbox);
    await sandbox.cleanup();
  });

  const opened = new Map();
  const watched = {
    ...backend,
    async open(placement, argv, context) {
      const ref = await backend.open(placement, argv, context);
      opened.set(context.runId, { ...ref, dir: context.runDir, pane: backend.pane(ref, context) });
      return ref;
    },
  };
  const launcher = createLauncher({ backends: [watched], env: { ...sandbox.env, ...env } });

  async function launch(argv, request = {}) {
    const run = await launcher.launch({ argv, cwd: sandbox.home, method: 'd', ...request });
    return { run, ...opened.get(run.id) };
  }

  return {
    sandbox,
    launcher,
    launch,
    /** The pane of a run that another launcher started. */
    paneOf({ id }) {
      const runDir = `${sandbox.env.XDG_STATE_HOME}/spawn-ai/runs/${id}`;
      const { pane } = JSON.parse(readFileSync(`${runDir}/run.json`, 'utf8'));
      return backend.pane(pane, { runId: id, runDir, env: {} });
    },
    sh: (script, request) => launch(['sh', '-c', script], request),
    /** Starts a Node program whose terminal is raw. It has `show(text)` and `onKeys(listener)`. */
    raw: (source) =>
      launch([
        process.execPath,
        '-e',
        `const show = (text) => process.stdout.write(text);
         const onKeys = (listener) => process.stdin.setEncoding('utf8').on('data', listener);
         process.stdin.setRawMode(true);
         ${source}`,
      ]),
    terminal(argv, size = {}) {
      terminals.push(openPty(argv, { env: sandbox.env, ...size }));
      return terminals.at(-1);
    },
  };
}

/** Waits for text on a run's screen. */
export const shows = (run, text) => run.wait({ text, timeoutMs: 30_000 });
