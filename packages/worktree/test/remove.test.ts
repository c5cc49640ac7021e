import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { failure, project, put } from './support/project.js';

test('force names what it throws away, also in a dry run', async () => {
  const { create, remove, commit, gitIn } = project();
  const { path } = await create('job');
  gitIn(path, 'switch', '--detach');
  const tip = commit(path, { a: '' });
  put(path, { README: 'edited', notes: '' });
  expect((await remove(['job'])).kept[0].reason).toContain('"notes"');
  const discarded = [
    'changed files: "README"',
    'untracked files: "notes"',
    `1 unpushed commit on no branch, up to ${tip.slice(0, 10)}`,
  ];
  for (const dryRun of [true, false]) {
    expect((await remove(['job'], { force: true, dryRun })).removed).toMatchObject([{ discarded }]);
    expect(existsSync(path)).toBe(dryRun);
  }
});

test('force does not reach a live run, a lock, or what is not ours', async () => {
  const { create, remove, git, footprint } = project();
  const { path } = await create('live');
  git('worktree', 'lock', (await create('locked')).path);
  git('worktree', 'add', '-b', 'theirs', '../theirs');
  const before = footprint();
  const options = {
    force: true,
    deleteBranch: true,
    liveRuns: async () => [{ name: 'x', cwd: path }],
  };
  const { kept } = await remove(['live', 'locked', 'theirs', 'main'], options);
  expect(kept.map(({ reason }) => reason).join()).toMatch(
    /live run.*locked.*did not make.*main checkout/,
  );
  expect(footprint()).toEqual(before);
});

test('force goes on after a teardown that fails, and says so', async () => {
  const { create, remove } = project();
  await create('job');
  const { removed } = await remove(['job'], { force: true, teardown: ['exit 3'] });
  expect(removed[0].discarded).toEqual([expect.stringContaining('exit code 3')]);
});

test('a branch is deleted only where git branch -d would', async () => {
  const { create, remove, commit, git, footprint } = project();
  for (const branch of ['merged', 'open']) commit((await create(branch)).path, { [branch]: '' });
  git('merge', 'merged');
  for (const dryRun of [true, false]) {
    const { removed } = await remove(['merged', 'open'], {
      force: true,
      deleteBranch: true,
      dryRun,
    });
    expect(removed).toMatchObject([
      { branchDeleted: true, branchKept: null },
      {
        branchDeleted: false,
        branchKept: expect.stringContaining('not fully merged'),
        discarded: [],
      },
    ]);
  }
  expect(footprint().branches).toEqual(['refs/heads/main', 'refs/heads/open']);
});

test('one unknown name removes none', async () => {
  const { create, remove } = project();
  const { path } = await create('login');
  await expect(remove(['login', 'logn'])).rejects.toEqual(failure('invalid-input', /mean "login"/));
  expect(existsSync(path)).toBe(true);
});
