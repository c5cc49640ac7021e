import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { tmux } from '@spawn-ai/backend-tmux';
import { createLauncher, materialize, readSpec } from '@spawn-ai/core';
import { expect, test } from 'vitest';
import { describeEntries } from './support/entries.js';
import { writeExecuteHost } from './support/host.js';
import { pathsIn, run, useSandbox } from './support/scratch.js';

const FIXTURES = fileURLToPath(new URL('fixtures/v1', import.meta.url));
const fixture = (name: string) => readFileSync(`${FIXTURES}/${name}.txt`, 'utf8');

describeEntries('a version 1 spec', (entryIn) => {
  test('runs', async () => {
    const sandbox = useSandbox();
    const argv = entryIn(sandbox)(sandbox.write('spec.json', fixture('spec.json')));
    const { stdout } = await run(argv, { ...sandbox.env, KEPT: 'kept' });
    expect(stdout).toBe('/|kept|say "hi"|two\nlines \\ 한글||');
  });
});

test('a version 1 spec reads, and is written again byte for byte', () => {
  const spec = readSpec(useSandbox().write('spec.json', fixture('spec.json')));
  expect(readFileSync(materialize(spec).path, 'utf8')).toBe(fixture('spec.json'));
});

test("a version 1 spec in another program's layout runs through execute", async () => {
  const sandbox = useSandbox();
  const path = sandbox.write('spec.json', fixture('compact-spec.json'));
  const { stdout } = await run([...writeExecuteHost(sandbox), '_spawn-ai', path], sandbox.env);
  expect(stdout).toBe('it\'s "plain"\n🙂');
});

test('version 1 run records open from a state directory that has moved', async () => {
  const { env, write, runsDir } = useSandbox();
  for (const path of pathsIn(`${FIXTURES}/runs`).filter((one) => one.endsWith('.txt'))) {
    const name = path.slice(FIXTURES.length + 1, -'.txt'.length);
    write(`state/spawn-ai/${name}`, fixture(name));
  }
  const { listRuns, getRun, pruneRuns } = createLauncher({ backends: [tmux()], env });
  expect((await listRuns()).map(({ snapshot }) => snapshot)).toMatchObject([
    { id: 'w3n8d5r6tb', method: 'foreground', state: 'lost', exitCode: null, parent: null },
    {
      ...{ id: 'k7m2p9x4qa', name: 'review', method: 'tmux-window-bg', state: 'exited' },
      ...{ exitCode: 3, pid: 4125, cwd: '/srv/app', program: 'claude', agent: 'claude' },
      ...{ parent: 'w3n8d5r6tb', layout: 'dev', startedAt: '2026-01-05T09:30:00.000Z' },
    },
  ]);
  const review = await getRun('review');
  expect(await review.capture()).toBe('Tests failed.');
  expect(await review.capture({ all: true })).toBe('Running tests.\nTests failed.');
  expect(await pruneRuns()).toHaveLength(2);
  expect(readdirSync(runsDir)).toEqual([]);
});
