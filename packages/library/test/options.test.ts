import { existsSync } from 'node:fs';
import * as library from 'spawn-ai';
import { expect, test } from 'vitest';
import { createUser } from '../../cli/test/support/user.js';

const refusal = (text) => ({ code: 'invalid-input', message: expect.stringContaining(text) });
const attempt = async (work) => work();

test.each([
  ['launch', { argv: ['true'], promt: 'x' }, 'prompt'],
  ['planLaunch', { argv: ['true'], onexit: 'hold' }, 'onExit'],
  ['launchMany', { argv: ['true'], maxConcurent: 1 }, 'maxConcurrent'],
  ['planLaunchMany', { argv: ['true'], cont: 2 }, 'count'],
  ['up', { on_exists: 'new' }, 'onExists'],
  ['planUp', { layuot: 'dev' }, 'layout'],
  ['down', { workTree: 'x' }, 'worktree'],
  ['listRuns', { states: ['running'] }, 'state'],
  ['pruneRuns', { olderThan: '7d' }, 'olderThanMs'],
  ['pruneWorktrees', { dryrun: true }, 'dryRun'],
  ['listWorktrees', { cwdd: '/' }, 'cwd'],
  ['listAgents', { cdw: '/', configs: false }, 'cwd and config'],
  ['diagnose', { configs: false }, 'config'],
])('%s(%j) names %s', async (name, options, nearest) => {
  await expect(createUser().launcher()[name](options)).rejects.toMatchObject(refusal(nearest));
});

test.each([
  ['backends', () => library.createLauncher({ backend: [] })],
  ['host', () => library.tryMethod('fg', { hosts: 'a' })],
  ['entry', () => library.materialize({ argv: ['true'], cwd: '/' }, { entri: ['a'] })],
  ['deleteBranch', () => library.removeWorktrees(['a'], { deleteBranches: true })],
  ['onOutput', () => library.setupWorktree('a', { onoutput() {} })],
  ['cwd', () => library.worktreePath('a', { cwdd: '/' })],
  ['encoding', () => library.readPromptFile('task.md', { encodng: 'latin1' })],
  ['timeoutMs', () => library.poll(() => true, { timeout: 1 })],
])('a misspelt %s is refused', async (nearest, call) => {
  await expect(attempt(call)).rejects.toMatchObject(refusal(`Did you mean "${nearest}"?`));
});

test.each(['fg', 'skip'])('the handle of a run with %s checks its options', async (method) => {
  const user = createUser();
  const run = await user.launcher().launch({ argv: ['true'], cwd: user.cwd, method });
  await expect(run.wait({ timeout: 1 })).rejects.toMatchObject(refusal('"timeoutMs"'));
  await expect(run.wait(5000)).rejects.toMatchObject(refusal('one object'));
  await expect(run.wait(/done/)).rejects.toMatchObject(refusal('one object'));
  await expect(run.wait({ until: ['idle', 'wating'] })).rejects.toMatchObject(refusal('"waiting"'));
  await expect(run.wait({ timeoutMs: '5' })).rejects.toMatchObject(refusal('a number'));
  await expect(run.capture({ al: true })).rejects.toMatchObject(refusal('"all"'));
  await expect(run.kill({ grace: 0 })).rejects.toMatchObject(refusal('"graceMs"'));
  if (method !== 'skip') {
    await expect(run.send('x', { entr: false })).rejects.toMatchObject(refusal('"enter"'));
  }
  expect(await run.wait({ timeoutMs: Infinity, text: undefined })).toMatchObject({ exitCode: 0 });
});

test('a misspelt option of pruneRuns removes nothing', async () => {
  const user = createUser();
  const { launch, pruneRuns } = user.launcher();
  const run = await launch({ argv: ['true'], cwd: user.cwd, method: 'fg' });
  await run.wait();
  await expect(pruneRuns({ olderThan: '7d' })).rejects.toMatchObject(refusal('olderThanMs'));
  await expect(pruneRuns({ olderThanMs: '7d' })).rejects.toMatchObject(refusal('a number'));
  expect(existsSync(`${user.env.XDG_STATE_HOME}/spawn-ai/runs/${run.id}`)).toBe(true);
});

test('process.env is an environment, and a Map is not', async () => {
  const user = createUser();
  const plan = (env) => user.launcher().planLaunch({ argv: ['true'], cwd: user.cwd, env });
  expect((await plan(process.env)).env).toContain('PATH');
  await expect(plan(new Map([['A', 'b']]))).rejects.toMatchObject(refusal('env must be'));
});
