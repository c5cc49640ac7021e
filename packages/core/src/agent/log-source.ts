import { posix } from 'node:path';
import type { Caller } from '../caller/caller.js';
import type { LogSource } from '../record/agent.js';
import { hasEnded, type InspectedRun } from '../run/inspect.js';
import { readLines } from './growing-file.js';
import { noteOf } from './notes.js';
import { mayRead } from './untrusted.js';

const FIND_TIMEOUT_MS = 20_000;

/** What a driver may read of a run, and the time after which the agent's record is another run's. */
export async function logSource(
  caller: Caller,
  run: InspectedRun,
  screen: string,
): Promise<LogSource & { endedAt: number }> {
  const { record, report } = run;
  const machine = caller.machine(record.host);
  const hints = record.agent?.log ?? {};
  const found = noteOf<Record<string, string>>(caller, record, 'found');
  const remember = async (key: string, look: () => Promise<string | undefined>) => {
    const known = found.read()[key];
    const value = known ?? ((await look()) || undefined);
    if (value !== known) found.cache({ [key]: value });
    return value;
  };
  const firstLine = async (script: string, args: string[]) => {
    const argv = ['/bin/sh', '-c', `PATH=/usr/bin:/bin:$PATH; ${script}`, 'sh', ...args];
    return (await machine.exec(argv, { timeoutMs: FIND_TIMEOUT_MS })).stdout.split('\n')[0];
  };
  const find: LogSource['find'] = (key, script, ...args) =>
    remember(key, async () => script && firstLine(script, args));
  const secondsAt = async (file: string) =>
    Number(await find(file, 'date -r "$1" +%s', `${record.dir}/${file}`));

  const { readable } = record.agent ?? {};
  const isSafe = (path: string) => !readable || mayRead(path, readable);
  const ended = hasEnded(run);
  const remote = record.host !== undefined;
  const exitedAt = async () => (remote ? (await secondsAt('status')) * 1000 + 999 : run.writtenAt);
  return {
    runDir: record.dir,
    cwd: record.cwd,
    hints,
    ended,
    startedAt: remote ? (await secondsAt('events.sh')) * 1000 : Date.parse(record.startedAt),
    endedAt: run.state === 'exited' ? await exitedAt() : Number.POSITIVE_INFINITY,
    screen,
    lines: async (path, add) => (isSafe(path) ? readLines(machine, path, add) : []),
    text: async (path) => (isSafe(path) ? machine.read(path) : undefined),
    async home(variable, name) {
      // A profile or a wrapper may have set it, so the agent's own environment knows best.
      const own = report.tool && (await machine.environment(report.tool));
      const home = own?.[variable] || (own?.HOME && posix.join(own.HOME, name));
      const script = `printf %s "\${${variable}:-$HOME/${name}}"`;
      if (home && found.read().home !== home) found.cache({ home });
      return home || found.read().home || hints.home || (await find('home', script)) || '';
    },
    find,
  };
}
