import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { constants, openSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Sandbox } from '@spawn-ai/conformance';

/** A tool whose first instruction tells the benchmark that it has started. */
export interface Probe {
  /** The tool. It saves its last argument in `saved`, and then sleeps. */
  path: string;
  saved: string;
  /** The time from calling `start` to the tool's first instruction, and what `start` gave. */
  time<T>(start: () => Promise<T>, timeoutMs?: number): Promise<[number, T]>;
  /** How many tools have started. */
  count(): number;
  close(): void;
}

/** Writes the probe into a sandbox. */
export function createProbe(sandbox: Sandbox): Probe {
  const [fifo, saved] = [`${sandbox.dir}/started`, `${sandbox.dir}/saved`];
  const script = `#!/bin/sh
echo >${fifo}
for last; do :; done
printf %s "$last" >${saved}.$$; mv ${saved}.$$ ${saved}
exec sleep 600
`;
  execFileSync('mkfifo', [fifo]);
  const pipe = new Socket({ fd: openSync(fifo, constants.O_RDWR), writable: false });
  let count = 0;
  pipe.on('data', (bytes) => {
    count += bytes.length;
  });
  return {
    path: sandbox.write('bin/probe', script, 0o755),
    saved,
    count: () => count,
    close: () => pipe.destroy(),
    async time(start, timeoutMs = 20_000) {
      const heard = once(pipe, 'data', { signal: AbortSignal.timeout(timeoutMs) });
      const began = performance.now();
      return Promise.all([heard.then(() => performance.now() - began), start()]);
    },
  };
}
