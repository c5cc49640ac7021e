// Nothing that a tool inherits leads back into another checkout.
import { execFileSync } from 'node:child_process';
import { existsSync, readlinkSync, realpathSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { manyFiles, project, put, read } from './support/project.js';

// A large directory is copied by another route than a small one.
describe.each([3, 600])('in an included directory of %i files', (count) => {
  function withDeps() {
    const app = project({ '.gitignore': 'node_modules\ndist\n', 'lib/index.js': '' });
    put(app.root, manyFiles('node_modules', count));
    const create = (rest = {}) =>
      app.create('job', { settings: { copy: ['node_modules'] }, ...rest });
    return {
      ...app,
      create,
      link: (target, name) => symlinkSync(target, join(app.root, 'node_modules', name)),
    };
  }

  test('every file arrives, with progress, and only an edit counts as work', async () => {
    const { create, root, prune } = withDeps();
    const heard = [];
    const { path, notices } = await create({ onProgress: (one) => heard.push(one) });
    execFileSync('diff', ['-r', join(root, 'node_modules'), join(path, 'node_modules')]);
    const [from, to] = [root, path].map((one) => statSync(join(one, 'node_modules/p1/f1.js')));
    expect(to.ino).not.toBe(from.ino);
    expect(to.mtimeMs).toBeCloseTo(from.mtimeMs, -1);
    expect(notices).toEqual([]);
    expect([...new Set(heard.map(({ step }) => step))]).toEqual(['checkout', 'copy', 'ready']);
    expect(heard.at(-2)).toEqual({ branch: 'job', step: 'copy', done: count, total: count });

    put(root, { 'node_modules/p1/f1.js': 'upgraded in the main checkout' });
    put(path, { 'node_modules/.cache/babel': '' });
    expect((await prune({ dryRun: true })).kept).toEqual([]);
    put(path, { 'node_modules/p2/f2.js': 'patched' });
    expect((await prune()).kept[0].reason).toBe(
      'ignored files edited there: "node_modules/p2/f2.js"',
    );
  });

  test('links into the main checkout lead into the worktree', async () => {
    const { create, link, root, sandbox, parent } = withDeps();
    symlinkSync(root, join(sandbox.dir, 'alias'));
    put(root, { 'dist/out': '' });
    link(join(root, 'lib'), 'absolute');
    link(join(sandbox.dir, 'alias/lib'), 'aliased');
    link('../../app/lib', 'roundabout');
    link(parent, 'outside');
    link('../dist', 'built');
    const { path, notices } = await create();
    for (const name of ['absolute', 'aliased', 'roundabout']) {
      expect(realpathSync(join(path, 'node_modules', name))).toBe(join(path, 'lib'));
    }
    expect(readlinkSync(join(path, 'node_modules/outside'))).toBe(parent);
    expect(notices).toEqual([expect.stringMatching(/lacks: "node_modules\/built"/)]);
  });

  test("an installer's launchers name the worktree", async () => {
    const { create, root } = withDeps();
    const shim = (checkout) => `NODE_PATH="${checkout}/node_modules:${root}-other"\n`;
    put(root, { 'node_modules/.bin/tool': shim(root) }, 0o555);
    const { path } = await create();
    expect(read(path, 'node_modules/.bin/tool')).toBe(shim(path));
    expect(statSync(join(path, 'node_modules/.bin/tool')).mode & 0o777).toBe(0o555);
    expect(read(root, 'node_modules/.bin/tool')).toBe(shim(root));
  });

  test('a nested clone is copied, and a checkout of a repository elsewhere is named', async () => {
    const { create, root, git, gitIn, commit, prune } = withDeps();
    const other = project();
    git('clone', other.root, 'node_modules/forked');
    put(root, { 'node_modules/forked/README': 'patched' });
    other.git('worktree', 'add', join(root, 'node_modules/tied'));
    execFileSync('mkfifo', [join(root, 'node_modules/pipe')]);
    const { path, notices } = await create();
    const clone = join(path, 'node_modules/forked');
    expect(gitIn(clone, 'status', '--porcelain')).toBe('M README');
    expect(existsSync(join(path, 'node_modules/tied'))).toBe(false);
    expect(notices).toEqual([expect.stringMatching(/elsewhere: "node_modules\/tied"/)]);
    expect((await prune({ dryRun: true })).kept).toEqual([]);
    commit(clone, { more: '' });
    expect((await prune()).kept[0].reason).toContain('node_modules/forked/');
  });
});

describe('the environment', () => {
  async function inherited(variables, files = {}) {
    const app = project({ '.gitignore': '.venv\nsecret', 'src/a.py': '' });
    put(app.root, files);
    const env = { ...app.env, ...variables(app) };
    const worktree = await app.create('job', { env });
    return { ...app, ...worktree, env: { ...env, ...worktree.env } };
  }

  test("loses git's variables for one checkout, and keeps the user's", async () => {
    const tied = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE', 'GIT_PREFIX', 'GIT_AUTHOR_DATE'];
    const { env } = await inherited(() => ({
      ...Object.fromEntries(tied.map((name) => [name, '.'])),
      GIT_SSH_COMMAND: 'ssh -4',
    }));
    expect(tied.filter((name) => env[name] !== undefined)).toEqual([]);
    expect(env.GIT_SSH_COMMAND).toBe('ssh -4');
  });

  test.each(['VIRTUAL_ENV', 'CONDA_PREFIX'])("loses the main checkout's %s", async (name) => {
    const { env, notices, formerPath, root } = await inherited(
      ({ root, env }) => ({ [name]: `${root}/.venv`, PATH: `${root}/.venv/bin:${env.PATH}` }),
      { '.venv/bin/pip': '' },
    );
    expect(env[name]).toBeUndefined();
    expect(env.PATH).not.toContain('.venv');
    expect(formerPath).toEqual([`${root}/.venv/bin`]);
    expect(notices).toEqual([expect.stringContaining('belongs to another checkout')]);
  });

  test('keeps a virtualenv from elsewhere, with a notice', async () => {
    const { env, notices } = await inherited(({ parent }) => ({ VIRTUAL_ENV: `${parent}/venv` }));
    expect(env.VIRTUAL_ENV).toBeDefined();
    expect(notices).toEqual([expect.stringContaining('pip install -e')]);
  });

  test('has its paths moved into the worktree, or named', async () => {
    const { env, path, root, notices } = await inherited(
      ({ root }) => ({ PYTHONPATH: `/opt:${root}/src`, PROJECT: root, KEY: `${root}/secret` }),
      { secret: '' },
    );
    expect(env).toMatchObject({
      PYTHONPATH: `/opt:${path}/src`,
      PROJECT: path,
      KEY: `${root}/secret`,
    });
    expect(notices).toEqual([
      expect.stringMatching(/pointed at the worktree.*"PYTHONPATH", "PROJECT"/),
      expect.stringMatching(/still pointing.*"KEY"/),
    ]);
  });
});
