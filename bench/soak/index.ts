import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

// Its own mounts give the soak disks to fill. Its own pids let it count every process, and end them all.
const APART = ['--map-root-user', '--mount', '--pid', '--fork', '--kill-child', '--mount-proc'];

/** Launches under faults, and fails at any harm. `SOAK_LAUNCHES` and `SOAK_SEED` set it up. */
export function soak(): void {
  const required = process.env.SPAWN_AI_REQUIRE?.split(',').includes('unshare');
  if (spawnSync('unshare', [...APART, 'tmux', '-V']).status !== 0) {
    console.error('SKIPPED: the soak needs tmux, and namespaces that unshare may not make here.');
    if (required) process.exitCode = 1;
    return;
  }
  const main = fileURLToPath(new URL('soak.js', import.meta.url));
  // Unlike Node, a shell that is pid 1 reaps orphans.
  const init = ['/bin/bash', '-c', '"$@"; exit $?', 'init', process.execPath, main];
  if (spawnSync('unshare', [...APART, ...init], { stdio: 'inherit' }).status !== 0)
    process.exitCode = 1;
}
