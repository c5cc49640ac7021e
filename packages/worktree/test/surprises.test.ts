// What can have happened to a worktree since git listed it, and what a hook can do to it.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describeWith } from '@spawn-ai/conformance';
import { quoteShell } from '@spawn-ai/core';
import { describe, expect, test } from 'vitest';
import { useOtherProcesses } from './support/elsewhere.js';
import { failure, manyFiles, project, put, read } from './support/project.js';

const elsewhere = useOtherProcesses();

describe('neither a tool nor a removal gets a directory that', () => {
  const cases = {
    'has lost its .git file': [/\.git file is missing/, (path) => rmSync(join(path, '.git'))],
    'is now another repository': [
      /now belongs to/,
      (path, { root, git }) => {
        rmSync(path, { recursive: true });
        git('clone', root, path);
      },
    ],
    'is now a link to the main checkout': [
      /now belongs to|now a link/,
      (path, { root }) => {
        rmSync(path, { recursive: true });
        symlinkSync(root, path);
      },
    ],
    'was moved by hand': [/moved to .*renamed/, (path) => renameSync(path, `${path}-renamed`)],
    'git takes for another': [
      /core\.worktree/,
      (path, { root, git, gitIn }) => {
        git('config', 'extensions.worktreeConfig', 'true');
        gitIn(path, 'config', '--worktree', 'core.worktree', root);
      },
    ],
  };

  test.each(Object.entries(cases))('%s', async (_, [reason, change]) => {
    const app = project();
    change((await app.create('job')).path, app);
    const before = app.footprint();
    await expect(app.create('job')).rejects.toEqual(failure('worktree-failed', reason));
    expect(await app.prune()).toMatchObject({ kept: [{ reason: expect.stringMatching(reason) }] });
    expect(app.footprint()).toEqual(before);
  });
});

test.each([
  [['switch', '-c', 'other'], /worktree of branch "other"/],
  [['switch', '--detach'], /detached commit/],
])('no tool starts in a worktree after git %j there', async (args, reason) => {
  const { create, gitIn } = project();
  gitIn((await create('job')).path, ...args);
  await expect(create('job')).rejects.toEqual(failure('worktree-failed', reason));
});

test('a worktree that was emptied is made again', async () => {
  const { create } = project();
  const { path } = await create('job');
  rmSync(path, { recursive: true });
  mkdirSync(path);
  expect(read((await create('job')).path, 'README')).toBe('hello\n');
});

test("no tool starts in someone else's worktree that was never checked out", async () => {
  const { create, git } = project();
  git('worktree', 'add', '--no-checkout', '-b', 'job', '../theirs');
  await expect(create('job')).rejects.toEqual(failure('worktree-failed', /never fully checked/));
});

test('what was staged in a worktree that was deleted by hand keeps its entry', async () => {
  const { create, prune, gitIn } = project();
  const { path } = await create('job');
  put(path, { work: 'only in the index' });
  gitIn(path, 'add', 'work');
  rmSync(path, { recursive: true });
  expect((await prune()).kept).toMatchObject([{ reason: 'staged changes' }]);
});

describe('a post-checkout hook', () => {
  test('gets what git would give it', async () => {
    const { create, hook, git, sandbox, parent } = project();
    hook(
      'post-checkout',
      'echo "$* $(git branch --show-current) $(cat README)" >~/"$(basename "$PWD")"',
    );
    git('worktree', 'add', '-b', 'job', '../by-hand');
    git('worktree', 'remove', join(parent, 'by-hand'));
    await create('job');
    expect(read(sandbox.home, 'app-job')).toBe(read(sandbox.home, 'by-hand'));
  });

  test('that fails is quoted, and the launch goes on', async () => {
    const { create, hook } = project();
    hook('post-checkout', 'printf "husky: \\033[2Jnot found\\n" >&2; exit 127');
    const { path, notices } = await create('job');
    expect(read(path, 'README')).toBe('hello\n');
    expect(notices).toEqual([expect.stringMatching(/exit code 127: husky: .*not found/)]);
    expect(notices[0]).not.toContain('\x1b');
  });

  test('may read its input, and leave a process behind', async () => {
    const { create, hook } = project();
    hook('post-checkout', 'cat; (while [ -e README ]; do sleep 0.1; done) &');
    expect((await create('job')).notices).toEqual([]);
  });

  test.each([
    ['switches branches', '[ "$1" = "$2" ] || git switch -q -c other', /branch "other"/],
    ['deletes the worktree', 'rm -r "$PWD"', /is missing/],
  ])('that %s fails the launch', async (_, body, reason) => {
    const { create, hook, footprint } = project();
    hook('post-checkout', body);
    await expect(create('job')).rejects.toEqual(failure('worktree-failed', reason));
    expect(footprint()).toMatchObject({ beside: ['app'], ours: [] });
  });

  test('may make another worktree, and is told when it asks for its own', async () => {
    const { create, hook, request, sandbox } = project();
    const launch = (branch) => {
      const argv = elsewhere.argv(request(branch, { env: undefined }));
      return `${argv.map((word) => quoteShell(word)).join(' ')} >~/${branch}`;
    };
    hook('post-checkout', `case $PWD in *-job) ${launch('job')}; ${launch('other')} ;; esac`);
    await create('job');
    expect(read(sandbox.home, 'job')).toContain('called by a hook');
    expect(read(sandbox.home, 'other')).toMatch(/app-other$/);
  });
});

test("git's warnings become notices", async () => {
  const { create, smudge, git, root } = project();
  smudge('README', 'echo cannot decrypt >&2; exit 1');
  git('config', 'filter.test.required', 'false');
  put(root, { '.git/hooks/post-checkout': '' });
  git('branch', 'twice');
  git('tag', 'twice');
  const notices = (await create('job', { base: 'twice' })).notices.join('\n');
  for (const words of ['cannot decrypt', 'not executable', 'ambiguous']) {
    expect(notices).toContain(words);
  }
});

const UNSHARE = ['unshare', '--user', '--map-root-user', '--mount'];
const canUnshare = spawnSync(UNSHARE[0], [...UNSHARE.slice(1), 'true']).status === 0;

describeWith({ unshare: canUnshare }, 'what refuses', () => {
  // In a user namespace as another user, not even root ignores permissions.
  const UNPRIVILEGED = ['unshare', '--user', '--map-user=1000', '--map-group=1000'];
  const mounting = (options, path) => [
    ...[...UNSHARE, 'sh', '-ec'],
    `mkdir -p "$0"; mount -t tmpfs -o ${options} none "$0"; exec "$@"`,
    path,
  ];

  test('a file that cannot be read is left out, and the rest is copied', async () => {
    const { request, root } = project({ '.gitignore': 'deps' });
    put(root, manyFiles('deps', 210));
    chmodSync(join(root, 'deps/p0/f0.js'), 0);
    const path = await elsewhere(request('job', { settings: { copy: ['deps'] } }), UNPRIVILEGED);
    expect(existsSync(join(path, 'deps/p0/f0.js'))).toBe(false);
    expect(read(path, 'deps/p0/f7.js')).toBe('deps/p0/f7.js');
  });

  test('read-only directories are deleted', async () => {
    const { create, root, env, footprint } = project({ '.gitignore': 'cache' });
    const { path } = await create('job');
    put(path, { 'cache/mod/file': '' });
    chmodSync(join(path, 'cache/mod'), 0o555);
    expect(JSON.parse(await elsewhere({ cwd: root, env }, UNPRIVILEGED)).kept).toEqual([]);
    expect(footprint()).toMatchObject({ beside: ['app'], ours: [] });
  });

  test('a directory that cannot be read may hold work', async () => {
    const { create, root, env } = project();
    const { path } = await create('job');
    put(path, { 'closed/notes': '' });
    chmodSync(join(path, 'closed'), 0);
    const { kept } = JSON.parse(await elsewhere({ cwd: root, env }, UNPRIVILEGED));
    chmodSync(join(path, 'closed'), 0o700);
    expect(kept[0].reason).toContain('cannot be read: "closed/"');
  });

  test('a full disk fails the launch, and leaves no branch', async () => {
    const { request, root, sandbox, footprint } = project({ '.gitignore': 'deps' });
    put(root, manyFiles('deps', 210));
    const before = footprint();
    const settings = { copy: ['deps'], path: `${sandbox.dir}/small/{{branch}}` };
    const small = mounting('size=200k', `${sandbox.dir}/small`);
    expect(await elsewhere(request('job', { settings }), small)).toMatch(/no space left/i);
    expect(footprint()).toEqual(before);
  });

  test('a disk that fills up during the checkout is named, though git cannot write to it', async () => {
    const { request, root, sandbox } = project(manyFiles('src', 300));
    const small = `${sandbox.dir}/small`;
    const script = `git clone -q --no-checkout "file://$1" "$0/app"; shift; "$@"; echo; ls "$0"; git -C "$0/app" branch`;
    const inClone = [...mounting('size=600k', small), 'sh', '-ec', script, small, root];
    const output = await elsewhere(request('job', { cwd: `${small}/app` }), inClone);
    expect(output).toMatch(/git reset failed: .*no space left.*\napp\n\* main\n$/is);
  });

  test('a file system that is mounted inside is not emptied', async () => {
    const { create, root, env } = project({ '.gitignore': 'data' });
    const mounted = mounting('size=1m', join((await create('job')).path, 'data'));
    expect(await elsewhere({ cwd: root, env }, mounted)).toContain('file systems mounted in it');
  });

  test('a sandbox that hides other processes removes nothing', async () => {
    const { create, root, env } = project();
    await create('job');
    const sandboxed = [...UNSHARE, '--pid', '--fork', '--mount-proc'];
    expect(await elsewhere({ cwd: root, env }, sandboxed)).toContain('cannot be seen from here');
  });
});
