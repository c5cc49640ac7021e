import { createSandbox } from '@spawn-ai/conformance';
import { createLauncher } from 'spawn-ai';
import { onTestFinished } from 'vitest';
import { stopHolders } from '../../backend-pty/test/holders.js';
import { enter } from './desktop.js';
import { REAL } from './real.js';

/** A sandbox whose holders end with the test. */
export function useSandbox() {
  const sandbox = createSandbox();
  onTestFinished(async () => {
    await stopHolders(sandbox);
    await sandbox.cleanup();
  });
  return sandbox;
}

/** The whole library, for a caller with this environment. By default a launch sleeps. */
export function callerWith(env, backends = undefined) {
  const launcher = createLauncher({ env, backends });
  const launch = (method, request = {}) =>
    launcher.launch({ argv: ['/bin/sleep', '600'], cwd: env.HOME, method, ...request });
  return { env, launcher, launch };
}

/** A desktop for a real terminal, and a caller that is in a window of it, or only on the desktop. */
export async function onDesktop(name, { inside = true } = {}) {
  const sandbox = useSandbox();
  const desktop = await REAL[name].start(sandbox);
  onTestFinished(desktop.stop);
  const env = inside ? await enter(sandbox, desktop, REAL[name].argv) : desktop.env;
  return { sandbox, desktop, ...callerWith(env) };
}

export const shows = (run, text) => run.wait({ text, timeoutMs: 30_000 });
