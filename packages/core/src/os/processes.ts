import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { tryRead } from './files.js';

/** A pid, and a stamp of its start that tells it from a later process with the same pid. */
export interface ProcessId {
  pid: number;
  stamp: string;
}

/** One live process. */
export interface ProcessRow extends ProcessId {
  parent: number;
  name: string;
}

const hasProc = process.platform === 'linux';
let bootId: string | undefined;
let own: ProcessId | undefined;

/** Reads one `/proc/PID/stat`. The stamp is the one that entry.sh writes. */
export function parseProcStat(stat: string, boot: string): ProcessRow | undefined {
  const nameEnd = stat.lastIndexOf(') ');
  const fields = stat.slice(nameEnd + 2).split(' ');
  if (nameEnd < 0 || fields[0] === 'Z' || fields[0] === 'X') return undefined;
  return {
    pid: Number.parseInt(stat, 10),
    stamp: `${boot}/${fields[19]}`,
    parent: Number(fields[1]),
    name: stat.slice(stat.indexOf('(') + 1, nameEnd),
  };
}

/** The `ps` columns that `parsePs` reads, for systems without /proc. */
export const PS_COLUMNS = ['pid', 'ppid', 'stat', 'lstart', 'comm'].flatMap((c) => ['-o', `${c}=`]);

/** Reads `ps` output made with `PS_COLUMNS`, in the C locale and UTC. */
export function parsePs(output: string): ProcessRow[] {
  return output.split('\n').flatMap((line) => {
    const [pid, parent, state, ...rest] = line.trim().split(/\s+/);
    if (!state || state.startsWith('Z')) return [];
    const name = rest.slice(5).join(' ').replace(/.*\//, '');
    return { pid: Number(pid), parent: Number(parent), stamp: rest.slice(0, 5).join('-'), name };
  });
}

function ps(...args: string[]): string {
  try {
    return execFileSync('/bin/ps', args, {
      encoding: 'utf8',
      env: { LC_ALL: 'C', TZ: 'UTC' },
      stdio: ['ignore', 'pipe', 'ignore'],
      maxBuffer: 256 << 20,
    });
  } catch {
    return '';
  }
}

/** The live process with this pid. */
export function findProcess(pid: number): ProcessRow | undefined {
  if (!hasProc) return pidExists(pid) ? parsePs(ps('-p', `${pid}`, ...PS_COLUMNS))[0] : undefined;
  bootId ??= tryRead('/proc/sys/kernel/random/boot_id')?.trim() ?? '';
  return parseProcStat(tryRead(`/proc/${pid}/stat`) ?? '', bootId);
}

function pidExists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Every live process. */
export function listProcesses(): ProcessRow[] {
  if (!hasProc) return parsePs(ps('-A', ...PS_COLUMNS));
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((name) => findProcess(Number(name)) ?? []);
}

/** The `NAME=value` pairs with which a process started. Without /proc, values end at a space. */
export function startingEnvironment(pid: number): string[] {
  if (hasProc) return tryRead(`/proc/${pid}/environ`)?.split('\0') ?? [];
  return ps('-Eww', '-o', 'command=', '-p', `${pid}`).split(/\s+/);
}

/** Tells whether a process started with this `NAME=value` pair. */
export function startedWith(pair: string): (pid: number) => boolean {
  if (hasProc) return (pid) => startingEnvironment(pid).includes(pair);
  const lines = ps('-AEww', '-o', 'pid=', '-o', 'command=').split('\n');
  const marked = lines.filter((line) => line.split(' ').includes(pair));
  const pids = new Set(marked.map((line) => Number.parseInt(line, 10)));
  return (pid) => pids.has(pid);
}

/** True while that very process lives. */
export function isAlive({ pid, stamp }: ProcessId): boolean {
  return findProcess(pid)?.stamp === stamp;
}

/** This process. */
export function ownProcess(): ProcessId {
  own ??= { pid: process.pid, stamp: findProcess(process.pid)?.stamp ?? '' };
  return own;
}

/** Follows the process that has this pid now. A later one with the same pid is never signalled. */
export function trackProcess(pid: number) {
  const found = findProcess(pid);
  const isRunning = () => found !== undefined && isAlive(found);
  return { isRunning, kill: (signal: NodeJS.Signals) => isRunning() && process.kill(pid, signal) };
}
