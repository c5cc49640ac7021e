import { spawnSync } from 'node:child_process';
import { chmodSync, chownSync, existsSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { describeWith } from '@spawn-ai/conformance';
import { materialize } from '@spawn-ai/core';
import { describe, expect, test } from 'vitest';
import { outcomesOf, writeHost } from './support/host.js';
import { useLauncher } from './support/launcher.js';
import { failure, IS_ROOT, leftovers, OTHER_USER, sh, useSandbox } from './support/scratch.js';

const PLACES = [
  ['tmp', 'TMPDIR'],
  ['state', 'XDG_STATE_HOME'],
] as const;
const UNSHARE = ['unshare', IS_ROOT ? '-m' : '-rm'];
const CAN_MOUNT =
  spawnSync('unshare', [...UNSHARE.slice(1), 'mount', '-t', 'tmpfs', 'none', '/tmp']).status === 0;

/** Runs a command with a tmpfs over `dir`, which no other process sees. */
function onTmpfs(dir: string, options: string, argv: string[]): string[] {
  const script = 'mount -t tmpfs -o "mode=700,$2" none "$1" && shift 2 && exec "$@"';
  return [...UNSHARE, ...sh(script, dir, options, ...argv)];
}

// The mount ends with the host, so the host itself says what is left.
const LAUNCHES = `
const { readdirSync } = require('node:fs');
await attempt(async () => {
  const argv = ['sh', '-c', ': >"$0"', args[1]];
  const run = await launch({ argv, prompt: 'private-text', method: 'fg' });
  return (await run.wait()).exitCode;
});
await attempt(() => readdirSync(args[0], { recursive: true }).filter((path) => /spec-|\\.tmp$|runs\\/./.test(path)));`;

describeWith({ 'a private mount namespace': CAN_MOUNT }, 'a launch', () => {
  test.each(PLACES)('with a read-only %s directory names %s', async (place, variable) => {
    const sandbox = useSandbox();
    const { dir } = sandbox;
    const host = [...writeHost(sandbox, LAUNCHES), dir, `${dir}/ran`];
    const [launch, left] = await outcomesOf(onTmpfs(`${dir}/${place}`, 'ro', host), sandbox.env);
    expect(launch?.code).toBe('storage');
    expect(launch?.message).toMatch(new RegExp(`${dir}/${place}.*read-only.*${variable}`));
    expect([left?.value, existsSync(`${dir}/ran`)]).toEqual([[], false]);
  });

  // One more page or inode each time, so that every write of a launch is once the first to fail.
  const FILLINGS = [
    ['pages', (count: number) => `nr_blocks=${count}`],
    ['inodes', (count: number) => `nr_inodes=${count}`],
  ] as const;
  for (const [unit, options] of FILLINGS) {
    test.each(PLACES)(`that runs out of ${unit} in %s fails cleanly`, async (place, variable) => {
      const sandbox = useSandbox();
      const { dir, env } = sandbox;
      const host = writeHost(sandbox, LAUNCHES);
      for (let count = 1; count < 20; count++) {
        const ran = `${dir}/ran-${count}`;
        const argv = onTmpfs(`${dir}/${place}`, options(count), [...host, dir, ran]);
        const [launch, left] = await outcomesOf(argv, env);
        if (launch?.code === undefined) {
          expect([launch?.value, existsSync(ran), count > 1]).toEqual([0, true, true]);
          return;
        }
        const clear = new RegExp(`the disk is full.*${variable}|state directories have room`);
        expect.soft(launch.message, `with ${count}`).toMatch(clear);
        expect(launch.message).not.toContain('private-text');
        expect
          .soft({ count, left: left?.value, ran: existsSync(ran) })
          .toEqual({ count, left: [], ran: false });
      }
      expect.fail('there was never room enough');
    });
  }

  test('and so materialize, on a full disk, leaves no part of a spec', async () => {
    const sandbox = useSandbox();
    const full = sandbox.mkdir('full');
    const body = `
      await attempt(() => core.materializeInDir({ argv: ['echo', 'x'.repeat(100_000)] }, args[0]));
      await attempt(() => require('node:fs').readdirSync(args[0]));`;
    const argv = onTmpfs(full, 'nr_blocks=1', [...writeHost(sandbox, body), full]);
    expect(await outcomesOf(argv, sandbox.env)).toEqual([
      { code: 'storage', message: expect.stringContaining(`${full}: the disk is full`) },
      { value: [] },
    ]);
  });

  test('works from a temp directory that is mounted noexec', async () => {
    const sandbox = useSandbox();
    const { dir, env } = sandbox;
    const host = [...writeHost(sandbox, LAUNCHES), dir, `${dir}/ran`];
    expect((await outcomesOf(onTmpfs(`${dir}/tmp`, 'noexec', host), env))[0]).toEqual({ value: 0 });
  });
});

test.each(PLACES)('a file in place of the %s directory names %s', async (_, variable) => {
  const { begin, write, dir } = useLauncher();
  const message = await failure('storage', () => begin({}, { [variable]: write('file', '') }));
  expect(message).toMatch(new RegExp(`not a directory.*${variable}`));
  expect(leftovers(dir)).toEqual([]);
});

describe('a runtime directory that was there first', () => {
  async function expectRefusal({ begin, dir, runtimeDir }: ReturnType<typeof useLauncher>) {
    for (const attempt of [begin, () => materialize({ argv: ['true'] })]) {
      expect(await failure('unsafe-path', attempt)).toMatch(new RegExp(`${runtimeDir}.*TMPDIR`));
    }
    expect(leftovers(dir)).toEqual([]);
  }

  test('is refused when it is a link, also to a private directory of ours', async () => {
    const sandbox = useLauncher();
    symlinkSync(sandbox.home, sandbox.runtimeDir);
    await expectRefusal(sandbox);
    expect(readdirSync(sandbox.home)).toEqual([]);
  });

  test('is refused when it is a file', async () => {
    const sandbox = useLauncher();
    sandbox.write(sandbox.runtimeDir.slice(sandbox.dir.length), '');
    await expectRefusal(sandbox);
  });

  test.each(['770', '1777'])('is refused with mode %s', async (mode) => {
    const sandbox = useLauncher();
    chmodSync(sandbox.mkdir(sandbox.runtimeDir.slice(sandbox.dir.length)), mode);
    await expectRefusal(sandbox);
    expect(readdirSync(sandbox.runtimeDir)).toEqual([]);
  });

  test('is made private when others could only read it', async () => {
    const { mkdir, runtimeDir, dir, finished } = useLauncher();
    chmodSync(mkdir(runtimeDir.slice(dir.length)), 0o755);
    expect((await finished()).snapshot.exitCode).toBe(0);
    expect(statSync(runtimeDir).mode & 0o777).toBe(0o700);
  });

  describeWith({ root: IS_ROOT }, 'and that another user owns', () => {
    test('is refused', async () => {
      const sandbox = useLauncher();
      const theirs = sandbox.mkdir(sandbox.runtimeDir.slice(sandbox.dir.length));
      chownSync(theirs, OTHER_USER, OTHER_USER);
      await expectRefusal(sandbox);
      expect(readdirSync(theirs)).toEqual([]);
    });
  });
});

test('without permission, a temp, state or working directory gives its own error', async () => {
  const sandbox = useSandbox();
  const { dir, env, mkdir } = sandbox;
  const shut = mkdir('shut');
  const host = writeHost(
    sandbox,
    `if (process.getuid() === 0) process.setuid(${OTHER_USER});
    for (const [added, cwd] of [[{ TMPDIR: args[0] }], [{ XDG_STATE_HOME: args[0] }], [{}, args[0]]]) {
      const launcher = core.createLauncher({ backends: [], env: { ...process.env, ...added } });
      await attempt(() => launcher.launch({ argv: ['/bin/echo'], method: 'fg', cwd }));
    }`,
  );
  for (const path of IS_ROOT ? [dir, mkdir('tmp'), mkdir('state')] : []) {
    chownSync(path, OTHER_USER, OTHER_USER);
  }
  chmodSync(shut, 0);
  const outcomes = await outcomesOf([...host, shut], env).finally(() => chmodSync(shut, 0o700));
  expect(outcomes).toEqual([
    { code: 'storage', message: expect.stringMatching(/permission is denied.*TMPDIR/) },
    { code: 'storage', message: expect.stringMatching(/permission is denied.*XDG_STATE_HOME/) },
    { code: 'bad-cwd', message: expect.stringMatching(/permission is denied/) },
  ]);
  expect(leftovers(dir)).toEqual([]);
});

test('a caller whose directory was deleted is told so, and can still give an absolute cwd', async () => {
  const sandbox = useSandbox();
  const body = `
    require('node:fs').rmdirSync(args[0]);
    for (const cwd of [undefined, 'sub', '/']) {
      await attempt(async () => (await (await launch({ argv: ['true'], method: 'fg', cwd })).wait()).exitCode);
      await attempt(() => core.readSpec(core.materialize({ argv: ['true'], cwd }).path).cwd);
    }`;
  const doomed = sandbox.mkdir('doomed');
  const deleted = { code: 'bad-cwd', message: expect.stringContaining('has been deleted') };
  expect(await outcomesOf([...writeHost(sandbox, body), doomed], sandbox.env, doomed)).toEqual([
    ...[deleted, deleted, deleted, deleted],
    ...[{ value: 0 }, { value: '/' }],
  ]);
});
