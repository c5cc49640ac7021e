import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { eventually } from '@spawn-ai/conformance';
import { expect } from 'vitest';

/** A field of Linux's /proc/PID/status. */
export function statusField(pid: number, name: string): string {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  return new RegExp(`^${name}:\\s*(.*)$`, 'm').exec(status)?.[1] ?? '';
}

/** Stdio, and whatever the program that started the tests has left open for every child. */
function descriptorsOfAnyChild(): string[] {
  const listing = execFileSync('/bin/sh', ['-c', 'ls /proc/$$/fd; :'], { encoding: 'utf8' });
  return listing.trimEnd().split('\n');
}

/** Expects a `sleep` that ignores and blocks no signal, and has nothing open but its stdio. */
export async function expectCleanSleep(pid: number): Promise<void> {
  // Until it sleeps, the loader and the locale code have files open.
  await eventually(
    'the tool to sleep',
    () => statusField(pid, 'Name') === 'sleep' && statusField(pid, 'State').startsWith('S'),
  );
  // glibc keeps signals 32 and 33 to itself, so only the ordinary ones count.
  const ordinary = (name: string) => BigInt(`0x${statusField(pid, name)}`) & 0x7fff_ffffn;
  expect({ ignored: ordinary('SigIgn'), blocked: ordinary('SigBlk') }).toEqual({
    ignored: 0n,
    blocked: 0n,
  });
  const expected = descriptorsOfAnyChild();
  const extra = () => readdirSync(`/proc/${pid}/fd`).filter((fd) => !expected.includes(fd));
  await expect.poll(extra, { timeout: 10_000 }).toEqual([]);
}
