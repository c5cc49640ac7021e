import type { RunStatus } from '@spawn-ai/core';
import { homeDir } from '@spawn-ai/core/internal';

const UNITS = [
  ['d', 86_400],
  ['h', 3600],
  ['m', 60],
] as const;

/** `exited 3`, or the state alone. A tool that has not started is not called running. */
export function stateOf({ state, exitCode, setup }: RunStatus): string {
  if (setup === 'running' && state === 'running') return 'setting up';
  const words = exitCode === null ? state : `${state} ${exitCode}`;
  return setup === 'failed' ? `${words} in set-up` : words;
}

/** What the tool is doing, where that is known; else its state. */
export function conditionOf(status: RunStatus): string {
  if (status.activity === 'idle' && status.turnError !== null) return 'idle, after an error';
  const known = status.activity !== 'unknown' && status.setup !== 'running';
  return known ? status.activity : stateOf(status);
}

/** One line about a run. */
export function summaryOf(status: RunStatus): string {
  const words = status.question?.text ?? status.turnError;
  const detail = words ? `: ${words.trim().replace(/\s*\n\s*/g, ' / ')}` : '';
  return `${status.name} (${status.id}): ${conditionOf(status)}${detail}`;
}

/** The time since the start, in its largest unit. */
export function ageOf({ startedAt }: Pick<RunStatus, 'startedAt'>): string {
  const seconds = Math.max(0, (Date.now() - Date.parse(startedAt)) / 1000);
  const [unit, size] = UNITS.find(([, length]) => seconds >= length) ?? ['s', 1];
  return `${Math.floor(seconds / size)}${unit}`;
}

/** A directory as people write it: with `~`, or with its host. */
export function placeOf({ cwd, host }: Pick<RunStatus, 'cwd' | 'host'>): string {
  if (host !== null) return `${host}:${cwd}`;
  const home = homeDir(process.env);
  return `${cwd}/`.startsWith(`${home}/`) ? `~${cwd.slice(home.length)}` : cwd;
}

/** The first exit code that is not 0. A run that was lost counts as 1. */
export function exitCodeFor(statuses: RunStatus[]): number {
  const codes = statuses.map(({ state, exitCode }) => exitCode ?? (state === 'running' ? 0 : 1));
  return codes.find((code) => code !== 0) ?? 0;
}
