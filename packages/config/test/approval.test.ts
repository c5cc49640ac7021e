import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { approve, loadConfig } from '@spawn-ai/config';
import { expect, test } from 'vitest';
import { failure, PROJECT, scratch, USER } from './scratch.js';

const HARMLESS = 'launch: {method: d, on_exit: hold, login: true, size: 30%}';
const EVERYTHING = `launch: {method: d, agent: mine, env: {TOKEN: abc}}
agents: {mine: {command: [run, --it]}}
notify: say done
worktree: {path: '/x/{{branch}}', copy: [.env], setup: [npm ci]}
layouts: {dev: {tabs: [{name: one, shell: make}]}}
`;

const approveAll = async (place) => approve((await loadConfig(place)).pending, place.env);
const isPending = async (place) => (await loadConfig(place)).pending !== undefined;

test("a project's commands and environment wait, and are shown in full", async () => {
  const { place, path } = scratch({ [PROJECT]: EVERYTHING, [USER]: 'notify: mine' });
  const { config, pending } = await loadConfig(place);
  expect(config).toEqual({ launch: { method: 'd' }, worktree: { copy: ['.env'] }, notify: 'mine' });
  expect(pending).toMatchObject({
    file: path(PROJECT),
    parts: ['launch.agent', 'launch.env', 'agents.mine', 'notify', 'worktree', 'layouts.dev'],
    summary: [
      'launch.agent: "mine"',
      'launch.env.TOKEN: "abc"',
      'agents.mine.command: ["run","--it"]',
      'notify: "say done"',
      'worktree.path: "/x/{{branch}}"',
      'worktree.setup: ["npm ci"]',
      'layouts.dev.tabs.0.name: "one"',
      'layouts.dev.tabs.0.shell: "make"',
    ],
  });
  await approve(pending, place.env);
  const after = await loadConfig(place);
  expect(after.pending).toBeUndefined();
  expect(after.config).toMatchObject({ notify: 'say done', launch: { env: { TOKEN: 'abc' } } });
});

test("harmless keys, and the user's own file, need no approval", async () => {
  expect(await isPending(scratch({ [PROJECT]: HARMLESS, [USER]: EVERYTHING }).place)).toBe(false);
});

test('a change of meaning asks again; comments, order and harmless keys do not', async () => {
  const { place, write } = scratch({ [PROJECT]: 'launch: {env: {A: a, B: b}}' });
  await approveAll(place);
  write(PROJECT, '# why\nlaunch:\n  method: d\n  env:\n    B: "b"\n    A: a\n');
  expect(await isPending(place)).toBe(false);
  write(PROJECT, 'launch: {env: {A: a, B: c}}');
  expect(await isPending(place)).toBe(true);
});

test('approval covers what was shown, not what the file holds by then', async () => {
  const { place, write } = scratch({ [PROJECT]: 'notify: shown' });
  const { pending } = await loadConfig(place);
  write(PROJECT, 'notify: swapped');
  await approve(pending, place.env);
  expect(await isPending(place)).toBe(true);
});

test("approval holds in that repository's worktrees, and nowhere else", async () => {
  const { place, env, path, write } = scratch({ [PROJECT]: 'notify: ./notify.sh' });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], {
      cwd: place.cwd,
      env: { ...env, PATH: process.env.PATH },
      stdio: 'ignore',
    });
  git('init');
  git('add', '.');
  git('commit', '-m', 'first');
  git('worktree', 'add', path('tree'));
  git('clone', '.', path('clone'));
  write('copy/.git', readFileSync(path('tree/.git')));
  write('copy/.spawn-ai.yaml', 'notify: ./notify.sh');
  write('repo/sub/.spawn-ai.yaml', 'notify: ./notify.sh');

  await approveAll({ env, cwd: path('tree') });
  expect(await isPending(place)).toBe(false);
  for (const other of ['clone', 'copy', 'repo/sub']) {
    expect(await isPending({ env, cwd: path(other) }), other).toBe(true);
  }
});

test('the summary spells out what a terminal would hide', async () => {
  const { place } = scratch({ [PROJECT]: 'launch: {env: {"A\\e[2K": "x\\r\\u202e\\x9b\\ny"}}' });
  expect((await loadConfig(place)).pending.summary).toEqual([
    'launch.env.A\\u{1b}[2K: "x\\r\\u{202e}\\u{9b}\\ny"',
  ]);
});

test('an approval that cannot be stored, or is made up, is an error', async () => {
  const { place, env, write } = scratch({ [PROJECT]: 'notify: x' });
  const { pending } = await loadConfig(place);
  const blocked = { ...env, XDG_STATE_HOME: write('a-file', '') };
  expect((await failure(approve(pending, blocked))).code).toBe('storage');
  expect((await failure(approve({ ...pending, digest: '../x' }, env))).code).toBe('invalid-input');
});
