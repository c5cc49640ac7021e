import { chownSync, existsSync, lutimesSync, readdirSync, symlinkSync } from 'node:fs';
import { describeWith, eventually } from '@spawn-ai/conformance';
import { createLauncher, materialize, sweepStale } from '@spawn-ai/core';
import { expect, test } from 'vitest';
import { IS_ROOT, OTHER_USER, useSandbox } from './support/scratch.js';

function aged(path: string, hours: number): string {
  const time = new Date(Date.now() - hours * 3_600_000);
  lutimesSync(path, time, time);
  return path;
}

test('removes only spec files that are older than 24 hours', () => {
  const { write, mkdir, dir } = useSandbox();
  aged(write('specs/spec-old.json', ''), 24.1);
  aged(write('specs/spec-old-tool.json', ''), 900);
  aged(write('specs/spec-young.json', ''), 23.9);
  aged(write('specs/notes.json', ''), 900);
  const inner = aged(write('specs/spec-folder.json/spec-inner.json', ''), 900);
  aged(mkdir('specs/spec-folder.json'), 900);
  const target = aged(write('elsewhere/spec-target.json', ''), 900);
  symlinkSync(target, `${dir}/specs/spec-link.json`);
  aged(`${dir}/specs/spec-link.json`, 900);

  expect(sweepStale(`${dir}/specs`)).toBe(2);
  expect(readdirSync(`${dir}/specs`)).toEqual([
    'notes.json',
    'spec-folder.json',
    'spec-link.json',
    'spec-young.json',
  ]);
  expect([inner, target].filter(existsSync)).toHaveLength(2);
});

test('by default it sweeps where materialize writes, and keeps the entry', () => {
  useSandbox();
  const { path, argv } = materialize({ argv: ['true'] });
  const files = [path, argv[1] ?? ''].map((file) => aged(file, 25));
  expect(sweepStale()).toBe(1);
  expect(files.map(existsSync)).toEqual([false, true]);
});

test('follows no link to a directory, and never throws', () => {
  const { write, dir, runtimeDir } = useSandbox();
  const spec = aged(write('elsewhere/spec-old.json', ''), 25);
  symlinkSync(`${dir}/elsewhere`, runtimeDir);
  for (const place of [undefined, `${runtimeDir}/`, `${dir}/absent`, spec, 'a\0b', 5 as never]) {
    expect(sweepStale(place), String(place)).toBe(0);
  }
  expect(existsSync(spec)).toBe(true);
});

test('materialize sweeps only after it has answered', async () => {
  const { write, runtimeDir, dir } = useSandbox();
  const stale = aged(write(`${runtimeDir.slice(dir.length)}/spec-old.json`, ''), 25);
  materialize({ argv: ['true'] });
  expect(existsSync(stale)).toBe(true);
  await eventually('the sweep', () => !existsSync(stale));
});

test('a launch sweeps too', async () => {
  const { write, runtimeDir, dir, env } = useSandbox();
  const stale = aged(write(`${runtimeDir.slice(dir.length)}/spec-old.json`, ''), 25);
  const run = await createLauncher({ backends: [], env }).launch({ argv: ['true'], method: 'fg' });
  await run.wait();
  expect(existsSync(stale)).toBe(false);
});

describeWith({ root: IS_ROOT }, "another user's", () => {
  test('file and directory are left alone', () => {
    const { write, dir } = useSandbox();
    chownSync(aged(write('ours/spec-old.json', ''), 25), OTHER_USER, OTHER_USER);
    aged(write('theirs/spec-old.json', ''), 25);
    chownSync(`${dir}/theirs`, OTHER_USER, OTHER_USER);
    expect([sweepStale(`${dir}/ours`), sweepStale(`${dir}/theirs`)]).toEqual([0, 0]);
  });
});
