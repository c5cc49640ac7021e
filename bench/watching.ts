import { readFileSync, symlinkSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { openPty } from '@spawn-ai/conformance';
import { startTmux } from '../packages/backend-tmux/test/terminal.js';
import { heading, row } from './measure.js';
import { DIST, has, onStage } from './stage.js';

const AGENTS = 8;
const SETTLE_MS = 15_000;
const SPAN_MS = 30_000;

/** The CPU time of a process and its finished children. Linux counts it in hundredths of a second. */
function cpuMs(pid: number): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1]?.split(' ') ?? [];
  return 10 * fields.slice(11, 15).reduce((sum, ticks) => sum + Number(ticks), 0);
}

/** What `watch` costs while nothing changes, with agents whose screens it must read. */
export async function watching(): Promise<void> {
  if (process.platform !== 'linux') return console.error('SKIPPED: watch is measured on Linux.');
  if (!has('watch', 'tmux')) return;
  heading('Watching', 'runs', 'share of one core');
  await onStage(startTmux, async ({ sandbox, terminal, launcher, probe }) => {
    symlinkSync(probe.path, `${sandbox.dir}/bin/gemini`);
    const env = { PATH: `${sandbox.dir}/bin:${sandbox.env.PATH}` };
    await launcher.launchMany({ agent: 'gemini', count: AGENTS, method: 't-w-b', env });
    const pty = openPty([process.execPath, `${DIST}/cli.cjs`, 'watch'], { env: terminal.env });
    try {
      await pty.waitFor(`${AGENTS} running`);
      await setTimeout(SETTLE_MS);
      const before = cpuMs(pty.pid);
      await setTimeout(SPAN_MS);
      row(
        `${AGENTS} agents without hooks`,
        `${((100 * (cpuMs(pty.pid) - before)) / SPAN_MS).toFixed(1)}%`,
      );
    } finally {
      await pty.close();
    }
  });
}
