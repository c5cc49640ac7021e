import { createChat } from '@spawn-ai/conformance';
import { expect, test } from 'vitest';
import { createUser } from './support/user.js';

async function startChat(user, name, options) {
  const chat = createChat(user.sandbox);
  const run = await user.json(['-T', 'd', '--name', name, '--', ...chat.argv], options);
  await chat.ready();
  return { ...chat, id: run.id };
}

test('a run is steered from other processes, from its start to its pruning', async () => {
  const user = createUser();
  const chat = await startChat(user, 'api');
  await user.cli(['send', 'api', '--', '-two\nlines']);
  expect(await chat.waitForMessages(1)).toEqual(['-two\nlines']);
  expect((await user.cli(['wait', 'api', '--text', '^got \\d'])).exitCode).toBe(0);

  await user.cli(['rename', chat.id.slice(0, 5), '서버']);
  const [heading, row] = (await user.cli(['list'])).stdout.split('\n');
  expect(row).toMatch(/^\w+ +서버 +running +- +detach +\d+s +~\/app$/);
  // Each of the two letters takes two columns.
  expect(row.indexOf('running') + 2).toBe(heading.indexOf('STATE'));

  await user.cli(['send', '서버', 'exit 7']);
  expect(await user.cli(['wait', '서버'])).toMatchObject({ exitCode: 7 });
  expect((await user.cli(['capture', '서버'])).stdout).toContain('got 2: exit 7');
  expect(await user.json(['list', '--state', 'running'])).toEqual([]);
  expect(await user.json(['prune', '--older-than', '1h'])).toEqual([]);
  await expect.poll(() => user.json(['prune'])).toMatchObject([{ id: chat.id, exitCode: 7 }]);
  expect((await user.cli(['show', chat.id])).exitCode).toBe(2);
});

test('send takes a file, standard input, keys and several runs', async () => {
  const user = createUser();
  const [a, b] = [await startChat(user, 'a'), await startChat(user, 'b')];
  user.write('note.md', '\ufeffone\r\ntwo\r\n');
  await user.json(['send', 'a', 'b', 'a', '--file', 'note.md']);
  await user.json(['send', 'a', '--stdin', '--no-enter'], { input: 'draft\n' });
  await user.json(['send', 'a', '--key', '!', '--key', 'enter']);
  expect(await a.waitForMessages(2)).toEqual(['one\ntwo', 'draft!']);
  expect(await b.waitForMessages(1)).toEqual(['one\ntwo']);
});

test('a broadcast goes on past a run that has ended, and says so', async () => {
  const user = createUser();
  await user.cli(['-T', 'd', '--name', 'over', '--wait', '--', 'true']);
  const chat = await startChat(user, 'live');
  const result = await user.cli(['send', 'over', 'live', 'hello']);
  expect(result.exitCode).toBe(1);
  expect(result.stderr).toMatch(/"over".*It worked for live/);
  expect(await chat.waitForMessages(1)).toEqual(['hello']);
});

test('wait takes --any and --timeout, and kill ends the rest', async () => {
  const user = createUser();
  await startChat(user, 'slow');
  await user.cli(['-T', 'd', '--name', 'quick', '--', 'sh', '-c', 'exit 3']);
  const first = await user.cli(['wait', 'slow', 'quick', '--any', '--json']);
  expect([first.exitCode, first.json()]).toMatchObject([3, [{ name: 'quick' }]]);
  const late = await user.cli(['wait', 'slow', 'quick', '--timeout', '0.1', '--json']);
  expect([late.exitCode, late.json().error.code]).toEqual([124, 'timeout']);
  expect(await user.json(['kill', 'slow'])).toMatchObject({ state: 'exited', exitCode: 143 });
});

test('a bare wait inside a run waits for its own children alone', async () => {
  const user = createUser();
  await startChat(user, 'stranger');
  const child = `spawn-ai -T d --name child -- sh -c 'read -r x; exit 6'`;
  const script = `${child}; spawn-ai wait --timeout 0 2>&1; read -r x`;
  await user.json(['-T', 'd', '--name', 'boss', '--', 'sh', '-c', script]);
  await user.json(['wait', 'boss', '--text', 'gave up']);
  expect((await user.cli(['capture', 'boss'])).stdout).toContain('waiting for "child"');
  expect(await user.json(['list', '--parent', 'boss'])).toMatchObject([{ name: 'child' }]);

  const { id } = await user.json(['show', 'child']);
  const childless = await user.cli(['wait'], { env: { SPAWN_AI_RUN_ID: id } });
  expect(childless).toMatchObject({ exitCode: 0, stdout: '' });
  expect((await user.cli(['wait', '--timeout', '0'])).exitCode).toBe(124);
});

test('attach shows a detached run in this terminal', async () => {
  const user = createUser();
  const chat = await startChat(user, 'api');
  const pty = user.terminal('spawn-ai attach api');
  await pty.waitFor('chat ready');
  pty.write('exit 0\r');
  expect(await chat.waitForMessages(1)).toEqual(['exit 0']);
  expect(await pty.exit).toBe(0);
});

test.each([
  [['send', 'api'], 'nothing to send'],
  [['send', 'api', '--stdin', '--key', 'y'], 'not both'],
  [['wait', '--timeout', 'soon'], 'takes seconds'],
  [['wait', '--text', '('], 'regular expression'],
  [['list', '--state', 'runing'], 'Did you mean "running"?'],
  [['kill', 'nobody'], 'there is no run "nobody"'],
  [['show'], "missing required argument 'RUN'"],
])('%j is bad usage', async (args, cause) => {
  const result = await createUser().cli(args);
  expect(result.exitCode).toBe(2);
  expect(result.stderr).toContain(cause);
});
