import { readdirSync } from 'node:fs';
import { tmux } from '@spawn-ai/backend-tmux';
import { createSandbox } from '@spawn-ai/conformance';
import type { Backend, CommandRequest } from '@spawn-ai/core';
import { onTestFinished } from 'vitest';
import { launcherFor } from './launcher.js';
import { type SshdOptions, startSshd } from './sshd.js';

/** A host for one test, and ways to launch on it. */
export async function remoteHost(options?: SshdOptions) {
  const sandbox = createSandbox();
  onTestFinished(sandbox.cleanup);
  const sshd = await startSshd(sandbox, options);
  onTestFinished(sshd.stop);
  const launcher = (host = sshd.host, backend: Backend = tmux()) =>
    launcherFor(host, { backends: [backend], env: sshd.env });
  const launch = (request: Partial<CommandRequest> = {}, through = launcher()) =>
    through.launch({ argv: ['sleep', '300'], ...request });
  /** The specs and run directories that are on the host. */
  const leftovers = () =>
    readdirSync(`${sandbox.dir}/${sshd.host}`, { recursive: true, encoding: 'utf8' }).filter(
      (path) => /\/spec-|remote-runs\/\w+$/.test(path),
    );
  return { sandbox, sshd, launcher, launch, leftovers };
}
