import { execFile } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { findOnPath } from '@spawn-ai/conformance';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { currentBranch } from '../src/index.js';
import { project, put, read } from './support/project.js';

const PROGRAM = `import { createWorktree, planWorktree } from './index.ts';
planWorktree(JSON.parse(process.argv[2]))
  .then(createWorktree)
  .then(({ path }) => path, ({ code }) => code)
  .then((result) => process.stdout.write(result));`;

/** Makes worktrees from other processes. Each gives its path, or the code of its error. */
function elsewhere({ sandbox, request }) {
  const outfile = join(sandbox.dir, 'create.cjs');
  buildSync({
    stdin: { contents: PROGRAM, resolveDir: fileURLToPath(new URL('../src', import.meta.url)) },
    tsconfig: fileURLToPath(new URL('../../../tsconfig.json', import.meta.url)),
    bundle: true,
    platform: 'node',
    loader: { '.sh': 'text' },
    logLevel: 'error',
    outfile,
  });
  return async (...input) => {
    const args = [outfile, JSON.stringify(request(...input))];
    return (await promisify(execFile)(process.execPath, args)).stdout;
  };
}

test('launches at once all succeed, and one that fails leaves no branch', async () => {
  const app = project({ '.gitignore': '.env', '.worktreeinclude': '.env' });
  put(app.root, { '.env': 'A=1' });
  app.addRemote('origin');
  app.git('push', 'origin', 'main:r1', 'main:r2');
  app.hook('post-checkout', '[ "$(git branch --show-current)" != broken ]');
  const create = elsewhere(app);
  const branches = ['a', 'b', 'c', 'r1', 'r2', 'same', 'same', 'same'];
  const [broken, ...paths] = await Promise.all(['broken', ...branches].map((one) => create(one)));

  expect(broken).toBe('worktree-failed');
  expect(paths.map(currentBranch)).toEqual(branches);
  expect(paths.map((path) => read(path, '.env'))).toEqual(branches.map(() => 'A=1'));
  expect(app.git('branch', '--list', 'broken')).toBe('');
  expect(readdirSync(app.parent)).toHaveLength(7);
  expect(app.git('config', 'branch.r2.remote')).toBe('origin');
});

test('one process makes eight at once', async () => {
  const { create } = project();
  const branches = [...'abcdefgh'];
  const made = await Promise.all(branches.map((branch) => create(branch)));
  expect(made.map(({ path }) => currentBranch(path))).toEqual(branches);
});

test.each([
  ['before', 'app'],
  ['after', 'app-a'],
])('the next launch finishes for one that was killed %s copying', async (when, checkout) => {
  const app = project({ '.gitignore': '.env\ndeps\n' });
  put(app.root, { '.env': 'A=1', 'deps/lib': 'shared' });
  const shim = `#!/bin/sh
case "$*" in *'/${checkout} check-ignore'*) kill -KILL $PPID ;; *) exec '${findOnPath('git')}' "$@" ;; esac`;
  put(app.sandbox.dir, { 'bin/git': shim }, 0o755);
  const env = { ...app.env, PATH: `${app.sandbox.dir}/bin:${app.env.PATH}` };
  const settings = { copy: ['.env'], symlink: ['deps'], setup: ['true'] };
  await expect(elsewhere(app)('a', { env, settings })).rejects.toMatchObject({ signal: 'SIGKILL' });
  expect(existsSync(join(app.parent, 'app-a/.env'))).toBe(when === 'after');

  const { path, wrap, notices } = await app.create('a', { settings });
  expect([read(path, '.env'), read(path, 'deps/lib')]).toEqual(['A=1', 'shared']);
  expect(notices).toEqual([]);
  expect(wrap(['tool'])).toContain('true');
  expect((await app.prune()).removed).toHaveLength(1);
});
