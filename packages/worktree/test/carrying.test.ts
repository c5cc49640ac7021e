// What a new worktree is brought: the caller's changes, and a remote's commits.
import { chmodSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { failure, project, put, read } from './support/project.js';

describe('withChanges', () => {
  const withChanges = true;

  test('copies staged, unstaged and untracked work, and changes nothing at the source', async () => {
    const files = {
      both: '1\n',
      gone: '',
      moved: 'm\n',
      run: '',
      kind: '',
      swap: '',
      dos: 'a\r\n',
    };
    const { create, root, git, gitIn } = project({ '.gitignore': 'ignored', ...files });
    put(root, { README: 'stashed' });
    git('stash');
    for (const setting of ['diff.noprefix', 'diff.relative']) git('config', setting, 'true');
    git('config', 'apply.whitespace', 'error');
    put(root, { both: '2\n', binary: Buffer.of(0, 255, 1), brief: 'b', intended: 'i' });
    git('add', 'both', 'binary', 'brief');
    git('add', '--intent-to-add', 'intended');
    git('mv', 'moved', '한 "글"');
    for (const file of ['gone', 'kind', 'brief', 'swap']) rmSync(join(root, file));
    symlinkSync('README', join(root, 'kind'));
    chmodSync(join(root, 'run'), 0o755);
    put(root, {
      both: '3 \n',
      'new/deep': 'n',
      'swap/in': '',
      ignored: '',
      dos: Buffer.from('é\r\nb', 'latin1'),
    });
    const views = [['status', '--porcelain=2', '-uall'], ['diff'], ['diff', '--cached']];
    const stateOf = (path) => views.map((view) => gitIn(path, ...view));
    const source = () => [git('stash', 'list'), readFileSync(join(root, '.git/index'))];
    const [before, untouched] = [stateOf(root), source()];

    const { path, notices } = await create('job', { withChanges, cwd: join(root, 'new') });
    expect(source()).toEqual(untouched);
    expect([stateOf(path), stateOf(root), notices]).toEqual([before, before, []]);
    expect(read(path, 'new/deep')).toBe('n');
    expect(gitIn(path, 'ls-files', '--others', '--ignored', '--exclude-standard')).toBe('');
  });

  test('is refused, with nothing made, where the work cannot arrive', async () => {
    const { create, root, first, git, commit, footprint } = project();
    await create('there');
    commit(root, { README: 'second\n' });
    put(root, { README: 'third\n' });
    const before = footprint();
    await expect(create('there', { withChanges })).rejects.toEqual(
      failure('invalid-input', /new worktree/),
    );
    await expect(create('a', { withChanges, base: first })).rejects.toEqual(
      failure('worktree-failed', /do not fit/),
    );
    git('stash');
    commit(root, { README: 'other\n' });
    expect(() => git('stash', 'pop')).toThrow();
    await expect(create('a', { withChanges })).rejects.toEqual(
      failure('invalid-input', /conflicts/),
    );
    expect(footprint()).toMatchObject({ branches: before.branches, beside: before.beside });
  });
});

describe('fetch', () => {
  function behind() {
    const origin = project();
    const cwd = join(origin.parent, 'clone');
    origin.git('branch', 'shared');
    origin.git('clone', origin.root, cwd);
    const tip = origin.commit(origin.root, { later: '' });
    const start = async (branch, rest = {}) => {
      const { path, notices } = await origin.create(branch, { cwd, fetch: true, ...rest });
      return [origin.gitIn(path, 'rev-parse', 'HEAD'), ...notices];
    };
    return { ...origin, cwd, tip, start, inClone: (...args) => origin.gitIn(cwd, ...args) };
  }

  test('starts a new branch at the newest base, and moves no local branch', async () => {
    const { start, tip, first, git, inClone } = behind();
    git('branch', 'release');
    git('tag', 'v2');
    for (const [at, base] of ['v2', 'release', 'origin/main', 'main', undefined].entries()) {
      expect(await start(`b${at}`, { base }), base).toEqual([tip]);
    }
    expect(inClone('rev-parse', 'main')).toBe(first);
  });

  test('finds a branch that is new on the remote', async () => {
    const { start, tip, git, inClone } = behind();
    git('branch', 'theirs');
    expect(await start('theirs')).toEqual([tip]);
    expect(inClone('rev-parse', '--abbrev-ref', 'theirs@{upstream}')).toBe('origin/theirs');
  });

  test('says when what is local is behind', async () => {
    const { start, first, cwd, git, commit, inClone } = behind();
    inClone('branch', 'shared', 'origin/shared');
    git('branch', '--force', 'shared');
    expect(await start('shared')).toEqual([first, expect.stringContaining('1 commit behind')]);
    const own = commit(cwd, { own: '' });
    expect(await start('new')).toEqual([own, expect.stringContaining('commits of its own')]);
  });

  test('is the only thing that reaches the remote, and its failure is one', async () => {
    const { start, plan, list, prune, first, cwd, sandbox, commit, inClone } = behind();
    inClone('config', 'remote.origin.uploadpack', 'echo >>~/reached; echo no route >&2; false');
    put(sandbox.home, { reached: '' });
    expect(await start('a', { fetch: false })).toEqual([first]);
    commit(`${cwd}-a`, { work: '' });
    await Promise.all([plan('b', { cwd, fetch: true }), list({ cwd }), prune({ cwd })]);
    expect(read(sandbox.home, 'reached')).toBe('');
    await expect(start('b')).rejects.toEqual(failure('worktree-failed', /cannot fetch.*no route/s));
    expect(inClone('branch', '--list', 'b')).toBe('');
    await expect(plan('c', { fetch: true })).rejects.toEqual(
      failure('invalid-input', /needs a remote/),
    );
  });
});
