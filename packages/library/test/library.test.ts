import { createRecorder } from '@spawn-ai/conformance';
import { createLauncher, PartialLaunchError, pty, SpawnError } from 'spawn-ai';
import { expect, test } from 'vitest';
import { createUser, ROOT } from '../../cli/test/support/user.js';

test.each([
  [undefined, 'one object'],
  [{ argv: ['ls'], promt: 'x' }, 'Did you mean "prompt"?'],
  [{ argv: 'ls -l' }, 'array of strings'],
  [{ agent: ['claude'] }, 'agent must be a string'],
  [{ argv: ['ls'], vars: { n: 1 } }, 'vars must be an object of names and strings'],
  [{ argv: ['ls'], base: 'main' }, '--worktree'],
  [{ argv: ['ls'], worktree: true }, 'Give a prompt'],
])('launch(%j) rejects with the cause', async (request, cause) => {
  const error = await createUser()
    .launcher()
    .launch(request)
    .catch((failure) => failure);
  expect(error).toBeInstanceOf(SpawnError);
  expect(error).toMatchObject({ code: 'invalid-input', message: expect.stringContaining(cause) });
});

test('a host decides on approval, or reads no config at all', async () => {
  const user = createUser();
  const file = user.write('.spawn-ai.yaml', 'launch: {env: {FROM: project}}');
  const names = async (options) =>
    (await user.launcher().planLaunch({ argv: ['true'], cwd: user.cwd, ...options })).env;
  expect(await names({ config: false })).not.toContain('FROM');
  await expect(names({ approve: () => false })).rejects.toMatchObject({ code: 'needs-approval' });
  expect(await names({ approve: async (approval) => approval.file === file })).toContain('FROM');
});

test('a launcher has only the backends that it is given', async () => {
  const launcher = createLauncher({ backends: [pty()], env: createUser().env });
  const names = launcher.listMethods().map(({ name }) => name);
  expect(names).toEqual([
    'auto',
    'foreground',
    'skip',
    'tab',
    'window',
    'pane-h',
    'pane-v',
    'detach',
  ]);
});

test('launchMany never has more than maxConcurrent running', async () => {
  const user = createUser();
  const events = [];
  const runs = await user.launcher().launchMany({
    argv: ['sh', '-c', 'mkdir lock && sleep 0.1 && rmdir lock'],
    cwd: user.cwd,
    method: 'detach',
    count: 3,
    maxConcurrent: 1,
    onProgress: ({ event }) => events.push(event),
  });
  expect(events).toEqual(['started', 'ended', 'started', 'ended', 'started']);
  for (const run of runs) expect((await run.wait()).exitCode).toBe(0);
});

test('a cancelled launchMany hands over the runs that started', async () => {
  const user = createUser();
  const stop = new AbortController();
  const request = { argv: createRecorder(user.sandbox).argv, cwd: user.cwd, method: 'd', count: 4 };
  const onProgress = ({ started }) => started === 2 && stop.abort();
  const error = await user
    .launcher()
    .launchMany({ ...request, signal: stop.signal, onProgress })
    .catch((failure) => failure);
  expect(error).toBeInstanceOf(PartialLaunchError);
  expect(error.code).toBe('aborted');
  const live = await user.launcher().listRuns({ state: 'running' });
  expect(error.started.map(({ id }) => id)).toEqual(live.map(({ id }) => id));
  expect(live).toHaveLength(2);
});

test('the library prints nothing, handles no signal, and lets its process end', async () => {
  const user = createUser();
  const script = `
    import { launch } from ${JSON.stringify(`${ROOT}dist/index.js`)};
    await launch({ agent: 'claude', prompt: 'hello', method: 'detach' });
    process.exitCode = process.eventNames().filter((name) => /^SIG/.test(name)).length;`;
  const result = await user.exec([process.execPath, user.write('host.mjs', script)]);
  expect(result).toMatchObject({ exitCode: 0, stdout: '', stderr: '' });
  expect(await user.launcher().listRuns({ state: 'running' })).toHaveLength(1);
});
