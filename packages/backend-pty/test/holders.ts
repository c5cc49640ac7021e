import { execFileSync } from 'node:child_process';
import { eventually, type Sandbox } from '@spawn-ai/conformance';

/** The pids of the holders whose runs lie in this sandbox. */
export function holdersIn(sandbox: Sandbox) {
  return execFileSync('ps', ['-Aww', '-o', 'pid=,args='], { encoding: 'utf8', maxBuffer: 1 << 28 })
    .split('\n')
    .filter((line) => /pty-host(\.js)? /.test(line) && line.includes(` ${sandbox.dir}/`))
    .map((line) => Number.parseInt(line, 10));
}

export async function stopHolders(sandbox: Sandbox, signal = 'SIGTERM') {
  for (const pid of holdersIn(sandbox)) {
    try {
      process.kill(pid, signal);
      process.kill(pid, 'SIGCONT');
    } catch {
      // It has ended since.
    }
  }
  await eventually('the holders to end', () => holdersIn(sandbox).length === 0);
}
