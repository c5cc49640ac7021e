import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, readlinkSync, renameSync, writeFileSync } from 'node:fs';
import { describeWith, eventually } from '@spawn-ai/conformance';
import type { Run } from '@spawn-ai/core';
import { withLock } from '@spawn-ai/core/backend';
import { expect, test } from 'vitest';
import { isRunning } from '../../conformance/src/checks/assertions.js';
import { outcomesOf, writeHost } from '../../core/test/support/host.js';
import { failure, sh, start } from '../../core/test/support/scratch.js';
import { useTmux } from './use-tmux.js';

const UNSHARE = ['unshare', '--user', '--map-current-user', '--pid', '--fork', '--kill-child'];
const OWN_PIDS = [...UNSHARE, '--mount-proc'];
const AS_ROOT = ['unshare', '--user', '--map-root-user', '--mount', '--pid', '--fork'];
const mounting = (script: string) => [...AS_ROOT, ...sh(`${script} && exec "$@"`)];
const SANDBOXES = {
  'its own pids': OWN_PIDS,
  "its own pids and the machine's /proc": UNSHARE,
  'read-only records': mounting(
    'mount -t proc none /proc && mount -o bind,ro "$XDG_STATE_HOME" "$XDG_STATE_HOME"',
  ),
};
const needs = {
  tmux: spawnSync('tmux', ['-V']).status === 0,
  unshare: spawnSync('unshare', [...OWN_PIDS.slice(1), 'true']).status === 0,
};

const STATES = `await attempt(async () =>
  Object.fromEntries((await listRuns()).map(({ snapshot }) => [snapshot.name, snapshot.state])));`;
const PRUNE = 'await attempt(async () => (await pruneRuns()).map(({ name }) => name));';

async function setUp() {
  const used = await useTmux();
  const { sandbox, terminal } = used;
  const runsDir = `${sandbox.env.XDG_STATE_HOME}/spawn-ai/runs`;
  const editStatus = ({ id }: Run, edit: (text: string) => string) =>
    writeFileSync(`${runsDir}/${id}/status`, edit(readFileSync(`${runsDir}/${id}/status`, 'utf8')));
  return {
    ...used,
    ...{ runsDir, editStatus },
    inside: (body: string, prefix = OWN_PIDS) =>
      outcomesOf([...prefix, ...writeHost(sandbox, body)], terminal.env),
    /** Leaves only the lines that the first release wrote. */
    makeOld: (run: Run) =>
      editStatus(run, (text) => text.replace(/^(scope|lifeline|inside).*\n/gm, '')),
    async closedByUser(name: string) {
      const run = await used.launch({ name });
      await terminal.tmux('kill-window', '-t', name);
      await run.wait();
      return run;
    },
  };
}

describeWith(needs, 'from a sandbox', () => {
  test.each(Object.entries(SANDBOXES))('with %s, the list is true', async (_, prefix) => {
    const { launch, inside, closedByUser } = await setUp();
    await launch({ name: 'live' });
    await (await launch({ name: 'done', argv: ['true'] })).wait();
    await closedByUser('closed');
    const [states] = await inside(STATES, prefix);
    expect(states?.value).toEqual({ live: 'running', done: 'exited', closed: 'lost' });
  });

  test('with no /proc, a live run is running, and no run is called lost', async () => {
    const { launch, inside, closedByUser } = await setUp();
    await launch({ name: 'live' });
    await closedByUser('closed');
    const [states] = await inside(STATES, mounting('mount -t tmpfs none /proc'));
    expect(states?.value).toEqual({ live: 'running', closed: 'unreachable' });
  });

  test('prune removes only what is proven to be over', async () => {
    const { launch, inside, closedByUser, makeOld, runsDir, launcherWith } = await setUp();
    await launch({ name: 'live' });
    makeOld(await launch({ name: 'old' }));
    writeFileSync(`${runsDir}/${(await launch()).id}/run.json`, 'damaged');
    await (await launch({ name: 'done', argv: ['true'] })).wait();
    await closedByUser('closed');

    expect(await inside(PRUNE, SANDBOXES['read-only records'])).toMatchObject([
      { code: 'storage' },
    ]);
    const [pruned, states] = await inside(PRUNE + STATES);
    expect(pruned?.value).toEqual(['done']);
    expect(states?.value).toEqual({ live: 'running', old: 'unreachable', closed: 'lost' });
    expect(readdirSync(runsDir)).toHaveLength(4);
    expect(await launcherWith().pruneRuns()).toMatchObject([{ name: 'closed' }]);
  });

  test('a run can be launched, typed into, read, waited for and killed', async () => {
    const { inside, terminal } = await setUp();
    const [waited, killed] = await inside(`
      await attempt(async () => {
        const run = await launch({ argv: ['sh', '-c', 'read a; echo "<$a>"; exit 7'], method: 't-w-b' });
        const waiting = run.wait();
        await run.send('hello');
        return [(await waiting).exitCode, await run.capture()];
      });
      await attempt(async () => {
        const run = await launch({ argv: ['cat'], method: 't-w-b' });
        return [(await run.kill()).state, run.notices];
      });`);
    expect(waited?.value).toEqual([7, expect.stringContaining('<hello>')]);
    expect(killed?.value).toEqual(['lost', [expect.stringContaining('cannot be seen from here')]]);
    await expect.poll(terminal.panes).toHaveLength(1);
  });

  test('kill says so when it can reach nothing', async () => {
    const { launch, inside, sandbox } = await setUp();
    const argv = sh('while [ -d "$1" ]; do sleep 0.2; done', sandbox.dir);
    const run = await launch({ argv, method: 'fg', name: 'job' });
    const [outcome] = await inside("await attempt(async () => (await getRun('job')).kill());");
    expect(outcome?.code).toBe('unreachable');
    expect((await run.status()).state).toBe('running');
  });

  test('a run of the first release can be read and waited for, and is steered from outside', async () => {
    const { launch, inside, makeOld, sandbox, terminal } = await setUp();
    const run = await launch({ name: 'old', argv: sh('echo ready; read a; exit 3') });
    makeOld(run);
    const [refused] = await inside("await attempt(async () => (await getRun('old')).kill());");
    expect(refused?.code).toBe('unreachable');
    const body = `const run = await getRun('old');
      await attempt(() => run.capture());
      await attempt(async () => (await run.wait()).exitCode);`;
    const { output, ended } = start([...OWN_PIDS, ...writeHost(sandbox, body)], terminal.env);
    await eventually('its screen', () => output.stdout.includes('ready'));
    await run.send('go');
    expect((await ended).stdout).toContain('{"value":3}');
  });

  test('a lock that is held outside is not broken', async () => {
    const { launch, inside, runsDir } = await setUp();
    const run = await launch({ name: 'job' });
    const lock = `${runsDir}/${run.id}/send.lock`;
    const body = `await attempt(async () => (await getRun('job')).send('x', { signal: AbortSignal.timeout(500) }));`;
    await withLock(lock, async () => {
      expect(await inside(body)).toMatchObject([{ code: 'timeout' }]);
      expect(readlinkSync(lock)).toMatch(new RegExp(`^${process.pid} `));
    });
  });
});

describeWith(needs, 'from outside', () => {
  test('a run inside a sandbox is running, and can be killed', async () => {
    const { sandbox, terminal, launcherWith } = await setUp();
    const body =
      "await (await launch({ argv: ['sleep', '50'], method: 'fg', name: 'job' })).wait();";
    const { ended } = start([...OWN_PIDS, ...writeHost(sandbox, body)], terminal.env);
    const { listRuns, pruneRuns } = launcherWith();
    const run = await eventually('the run', async () => (await listRuns())[0]);
    expect([run.snapshot.state, await pruneRuns()]).toEqual(['running', []]);
    await run.kill();
    expect((await ended).code).toBe(0);
  });

  test('a run of another machine that shares the home is not lost', async () => {
    const { closedByUser, editStatus, launcherWith } = await setUp();
    const run = await closedByUser('far');
    editStatus(run, (text) => text.replace(/ [\w-]+\//g, ' boot/').replace(/@.*/, '@elsewhere'));
    expect((await run.status()).state).toBe('unreachable');
    expect(await launcherWith().pruneRuns()).toEqual([]);
    expect(await launcherWith().pruneRuns({ unreachable: true })).toHaveLength(1);
  });

  test('a run whose terminal has lost its socket is not called ended, and can be killed', async () => {
    const { launch, terminal } = await setUp();
    const run = await launch();
    const { socket } = terminal.caller;
    renameSync(socket, `${socket}.away`);
    try {
      expect(await failure('unreachable', run.focus)).toContain('socket');
      await run.kill();
    } finally {
      renameSync(`${socket}.away`, socket);
    }
    expect(isRunning(Number(run.snapshot.pid))).toBe(false);
  });
});
