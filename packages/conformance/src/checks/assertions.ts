import { spawnSync } from 'node:child_process';
import { quoteShell, type Run, SpawnError, type SpawnErrorCode } from '@spawn-ai/core';
import { expect } from 'vitest';
import { eventually, PATIENCE_MS } from '../fixtures/eventually.js';
import type { Stage } from '../stage.js';

/** Expects a SpawnError with one of the codes, and gives it. */
export async function expectFailure(
  attempt: Promise<unknown>,
  ...codes: SpawnErrorCode[]
): Promise<SpawnError> {
  const error = await attempt.then(
    () => expect.fail(`it succeeded, but should fail with ${codes.join(' or ')}`),
    (thrown: unknown) => thrown,
  );
  if (!(error instanceof SpawnError)) throw error;
  expect(codes, error.message).toContain(error.code);
  return error;
}

/** Expects a probe's answer, which a terminal may take a moment to reach. */
export function soon<T>(ask: () => T, message?: string): ReturnType<typeof expect.poll<T>> {
  return expect.poll(ask, { timeout: PATIENCE_MS, interval: 25, message });
}

/** Notes the open panes; the function that it gives waits until there are no others. */
export async function watchPanes(stage: Stage): Promise<() => Promise<void>> {
  const panes = async () => (await stage.terminal.panes?.()) ?? [];
  const before = await panes();
  const added = async () => (await panes()).filter((id) => !before.includes(id));
  return () => soon(added, 'panes left behind').toEqual([]);
}

/** Waits until the backend says that a run's pane is gone. */
export async function expectClosed(stage: Stage, run: Run): Promise<void> {
  await soon(() => stage.pane(run).exists(), 'exists() of a closed pane').toBe(false);
}

/** False also for a zombie, which a container's first process may never reap. */
export function isRunning(pid: number): boolean {
  const ps = spawnSync('/bin/ps', ['-o', 'stat=', '-p', `${pid}`], { encoding: 'utf8' });
  if (ps.error) throw ps.error;
  return /^\s*[^Z\s]/.test(ps.stdout);
}

/** Waits for the end of a process. */
export async function expectEnded(pid: number | null): Promise<void> {
  expect(pid).toBeTypeOf('number');
  await eventually(`process ${pid} to end`, () => !isRunning(Number(pid)));
}

/** The argv of a sh script, with arguments from `$1`. */
export function sh(script: string, ...args: string[]): string[] {
  return ['/bin/sh', '-c', script, 'sh', ...args];
}

/** 0, 1, … up to `count`, which is left out. */
export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** The variables that make a stand-in tool the user's shell. */
export function asShell(stage: Stage, argv: string[]): { SHELL: string } {
  const script = `#!/bin/sh\nexec ${argv.map(quoteShell).join(' ')}\n`;
  return { SHELL: stage.sandbox.write('shell', script, 0o700) };
}
