import { spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { readFileSync, symlinkSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { openPty } from '@spawn-ai/conformance';
import { startTmux } from '../packages/backend-tmux/test/terminal.js';
import { heading, inTurns, median, row, spread, timed } from './measure.js';
import { DIST, has, onStage } from './stage.js';

const AGENTS = 200;
const SETTLE_MS = 30_000;
const SPAN_MS = 60_000;
// It shows Claude Code's empty message box, and reports through its hooks when the benchmark says so.
const AGENT = `#!/bin/sh\nprintf '%s\\n' ──────────── '❯ ' ────────────\nexec sleep 600\n`;

/** The CPU time of a process and its finished children. Linux counts it in hundredths of a second. */
function cpuMs(pid: number): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1]?.split(' ') ?? [];
  return 10 * fields.slice(11, 15).reduce((sum, ticks) => sum + Number(ticks), 0);
}

/** What `events` and `watch` cost while nothing changes, and how soon an event arrives. */
export async function watching(): Promise<void> {
  if (process.platform !== 'linux') return console.error('SKIPPED: watch is measured on Linux.');
  if (!has('watch', 'tmux')) return;
  await onStage(startTmux, async ({ sandbox, terminal, launcher, run }) => {
    const program = sandbox.write('agents/claude', AGENT, 0o700);
    symlinkSync(program, `${sandbox.dir}/agents/gemini`);
    const env = { PATH: `${sandbox.dir}/agents:${sandbox.env.PATH}` };
    const [first] = await launcher.launchMany({
      agent: ['claude', 'gemini'],
      count: AGENTS / 2,
      method: 't-w-b',
      env,
    });
    const cli = [`${DIST}/cli.cjs`];
    const events = spawn(process.execPath, [...cli, 'events'], {
      env: terminal.env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const lines = createInterface(events.stdout);
    const watch = openPty([process.execPath, ...cli, 'watch'], { env: terminal.env });
    try {
      await watch.waitFor(`${AGENTS} running`);
      await setTimeout(SETTLE_MS);
      const pids = [events.pid ?? 0, watch.pid];
      const before = pids.map(cpuMs);
      await setTimeout(SPAN_MS);
      const [quiet = 0, shown = 0] = pids.map(
        (pid, at) => (100 * (cpuMs(pid) - (before[at] ?? 0))) / SPAN_MS,
      );
      heading(`Watching ${AGENTS} idle agents`, 'command', 'share of one core', 'target');
      row('`events`', `${quiet.toFixed(2)}%`, `1%, ${quiet < 1 ? 'met' : 'missed'}`);
      row('`watch`', `${shown.toFixed(2)}%`, 'none');
      await watch.close();

      const hook = `${terminal.env.XDG_STATE_HOME}/spawn-ai/runs/${first?.id}/events.sh`;
      const report = async (hook_event_name: string, word: string) => {
        const payload = JSON.stringify({ hook_event_name, session_id: 's', prompt: 'p' });
        const awaited = word === 'idle' ? 'idle' : 'working';
        const heard = async () => {
          for await (const [line] of on(lines, 'line'))
            if (JSON.parse(line).type === 'activity' && JSON.parse(line).run.activity === awaited)
              return;
        };
        await setTimeout(200);
        return timed(() =>
          Promise.all([
            heard(),
            run(['sh', '-c', 'echo "$1" | sh "$0" keep "$2"', hook, payload, word]),
          ]),
        );
      };
      const samples = await inTurns(
        [() => report('UserPromptSubmit', 'prompt'), () => report('Stop', 'idle')],
        20,
      );
      heading('From a hook to its event', 'event', 'ms', 'target');
      samples.forEach(
        (ms, at) =>
          void row(
            ['working', 'idle'][at] ?? '',
            spread(ms),
            `100, ${median(ms) < 100 ? 'met' : 'missed'}`,
          ),
      );
    } finally {
      events.kill();
      await Promise.all([once(events, 'exit'), watch.close()]);
    }
  });
}
