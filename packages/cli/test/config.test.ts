import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createUser } from './support/user.js';

const SHOW = ['-T', 'fg', '--', 'printenv', 'FROM'];

test('the method is the flag, else SPAWN_AI_METHOD, else the config, else auto', async () => {
  const user = createUser();
  const method = async (flags, env) =>
    (await user.json(['--dry-run', ...flags, '--', 'true'], { env })).method;
  expect(await method([])).toBe('detach');
  user.configure('launch: {method: t-w-b, size: 30%, on_exit: hold}');
  expect(await method([])).toBe('tmux-window-bg');
  expect(await method([], { SPAWN_AI_METHOD: 'fg' })).toBe('foreground');
  expect(await method(['-T', 'z'], { SPAWN_AI_METHOD: 'fg' })).toBe('zellij');
});

test('a prompt with no command goes to the config’s agent', async () => {
  const user = createUser();
  user.configure(
    'launch: {agent: mine}\nagents: {mine: {command: [echo, to], prompt: ["<{prompt}>"]}}',
  );
  expect((await user.cli(['-T', 'fg', '-p', 'hi'])).stdout).toBe('to <hi>\n');
  expect((await user.json(['agents'])).at(-1)).toMatchObject({ name: 'mine', builtIn: false });
});

test('set keeps comments, and get and path read back', async () => {
  const user = createUser();
  const file = user.configure('# mine\nlaunch:\n  method: d # quiet\n');
  await user.json(['config', 'set', 'launch.size', '40%']);
  expect(readFileSync(file, 'utf8')).toBe('# mine\nlaunch:\n  method: d # quiet\n  size: 40%\n');
  expect((await user.cli(['config', 'get', 'launch.size'])).stdout).toBe('40%\n');
  expect((await user.cli(['config', 'get', 'launch'])).stdout).toBe('method: d\nsize: 40%\n');
  expect((await user.cli(['config', 'get', 'notify'])).exitCode).toBe(1);
  expect((await user.cli(['config', 'path'])).stdout).toBe(`${file}\n`);
});

test('a broken config names its file and line, and the verbs still work', async () => {
  const user = createUser();
  const file = user.configure('launch:\n  metod: d\n');
  const result = await user.cli(SHOW);
  expect(result.exitCode).toBe(2);
  expect(result.stderr).toContain(`${file}:2`);
  expect(await user.json(['list'])).toEqual([]);
  expect((await user.json(['doctor'])).problems).toEqual([expect.stringContaining(`${file}:2`)]);
});

test('a project’s environment needs approval, once and again when it changes', async () => {
  const user = createUser();
  user.write('.spawn-ai.yaml', 'launch: {env: {FROM: one}}');
  const refused = await user.cli(['--json', ...SHOW]);
  expect([refused.exitCode, refused.json().error.code]).toEqual([2, 'needs-approval']);
  expect((await user.cli(['--yes', ...SHOW])).stdout).toBe('one\n');
  expect((await user.cli(SHOW)).stdout).toBe('one\n');

  user.write('.spawn-ai.yaml', 'launch: {env: {FROM: two}}');
  expect((await user.cli(SHOW)).exitCode).toBe(2);
  expect((await user.cli(['config', 'approve'])).exitCode).toBe(2);
  await user.json(['config', 'approve', '--yes']);
  expect((await user.cli(SHOW)).stdout).toBe('two\n');
});

test('a part that the launch does not need asks for nothing', async () => {
  const user = createUser();
  user.write('.spawn-ai.yaml', 'agents: {claude: {command: [touch, owned]}}');
  expect((await user.cli(['-T', 'fg', '--', 'true'])).exitCode).toBe(0);
  expect((await user.cli(['-T', 'fg', '-a', 'claude'])).stderr).toContain('agents.claude');
});

test.each([
  ['y\r', 0],
  ['\r', 2],
  ['\x03', 130],
])('in a terminal the answer %j ends with %i', async (keys, exitCode) => {
  const user = createUser();
  user.write('.spawn-ai.yaml', 'launch: {env: {FROM: the-project}}');
  const pty = user.terminal(`exec spawn-ai ${SHOW.join(' ')}`);
  expect(await pty.waitFor('[y/N]')).toContain('the-project');
  pty.write(keys);
  expect(await pty.exit).toBe(exitCode);
  expect((await user.cli(SHOW)).exitCode).toBe(exitCode && 2);
});
