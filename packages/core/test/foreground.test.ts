import { readFileSync } from 'node:fs';
import { createRecorder, describeWith, eventually, openPty } from '@spawn-ai/conformance';
import { expect, onTestFinished, test } from 'vitest';
import { writeHost } from './support/host.js';
import { useLauncher } from './support/launcher.js';
import { expectCleanSleep } from './support/process-state.js';
import { failure, IS_LINUX, leftovers, run, sh, start, useSandbox } from './support/scratch.js';

const PROMPT = 'it\'s "x" $HOME `id` !! \\n 한글\n\n';
// Like the CLI, it leaves the keyboard's signals to the tool.
const WAITS = `
process.on('SIGINT', () => {});
const run = await launch({ argv: args, method: 'fg' });
process.exitCode = (await run.wait()).exitCode;`;

test("the tool has the caller's stdio, and the library prints nothing", async () => {
  const sandbox = useSandbox();
  const tool = sh('printf %s "$1"; cat >&2; exit 3', PROMPT);
  const { child, ended } = start([...writeHost(sandbox, WAITS), ...tool], sandbox.env);
  child.stdin.end('piped');
  expect(await ended).toMatchObject({ code: 3, stdout: PROMPT, stderr: 'piped' });
});

test("the tool has the caller's tty and terminal variables, and its run's id", async () => {
  const sandbox = useLauncher();
  const recorder = createRecorder(sandbox, { exitCode: 0 });
  const env = { ...sandbox.env, TMUX_PANE: '%7', CLAUDECODE: '1' };
  const terminal = openPty([...writeHost(sandbox, WAITS), ...recorder.argv, PROMPT], { env });
  onTestFinished(terminal.close);
  expect(await terminal.exit).toBe(0);
  const seen = await recorder.read();
  const [only] = await sandbox.listRuns();
  expect(seen).toMatchObject({ args: [PROMPT], tty: true, pid: only?.snapshot.pid });
  expect(seen.env).toMatchObject({ ...sandbox.env, TMUX_PANE: '%7', SPAWN_AI_RUN_ID: only?.id });
  expect(seen.env).not.toHaveProperty('CLAUDECODE');
});

test.each([
  ['ends a tool with 130', 'echo up; exec sleep 40', 130],
  ['is left to a tool that handles it', 'trap "exit 7" INT; echo up; read -r line', 7],
])('Ctrl-C %s', async (_, script, exitCode) => {
  const sandbox = useSandbox();
  const terminal = openPty([...writeHost(sandbox, WAITS), ...sh(script)], { env: sandbox.env });
  onTestFinished(terminal.close);
  await terminal.waitFor('up');
  terminal.write('\x03');
  expect(await terminal.exit).toBe(exitCode);
});

describeWith(['bash'], "in the user's shell", () => {
  test('Ctrl-Z suspends the launch, and fg resumes it', async () => {
    const sandbox = useSandbox();
    const tool = sandbox.write('tool', '#!/bin/sh\necho asks; read -r code; exit $code\n', 0o700);
    const terminal = openPty(['bash', '--norc', '-i'], { env: sandbox.env, cols: 200 });
    onTestFinished(terminal.close);
    terminal.write(`${writeHost(sandbox, WAITS).join(' ')} ${tool}\r`);
    await terminal.waitFor('asks');
    terminal.write('\x1a');
    await terminal.waitFor(/Stopped.*\n.*[$#]$/);
    terminal.write('fg; echo code $?\r');
    await terminal.waitFor(/code \$\?\n.*tool$/);
    terminal.write('7\r');
    expect(await terminal.waitFor(/code \d/)).toContain('code 7');
  });
});

test('a caller that does not wait can exit, and another process sees the end', async () => {
  const sandbox = useLauncher();
  const body = "await launch({ argv: args, method: 'fg', name: 'left' });";
  const tool = sh('until [ -e go ] || [ ! -d "$PWD" ]; do sleep 0.1; done; exit 4');
  const quiet = sh('exec "$@" >/dev/null 2>&1', ...writeHost(sandbox, body), ...tool);
  expect((await run(quiet, sandbox.env, sandbox.home)).code).toBe(0);
  const left = await sandbox.getRun('left');
  expect(left.snapshot.state).toBe('running');
  sandbox.write('home/go', '');
  expect((await left.wait()).exitCode).toBe(4);
});

test("login gives the tool what the user's profile sets, and keeps its stdin", async () => {
  const sandbox = useSandbox();
  sandbox.write('home/.profile', 'export FROM_PROFILE=yes\n');
  const host = writeHost(sandbox, WAITS.replace("'fg'", "'fg', login: true"));
  const tool = sh('echo "profile $FROM_PROFILE"; read -r code; exit "$code"');
  const terminal = openPty([...host, ...tool], { env: sandbox.env });
  onTestFinished(terminal.close);
  await terminal.waitFor('profile yes');
  terminal.write('7\r');
  expect(await terminal.exit).toBe(7);
});

test('kill ends the tool and not the caller; what needs a pane is unsupported', async () => {
  const { begin } = useLauncher();
  const running = await begin({ title: 'a title' });
  expect(running.notices).toEqual([expect.stringContaining('title is not shown')]);
  for (const verb of [() => running.send('x'), running.capture, running.focus, running.attach]) {
    expect(await failure('unsupported', verb)).toContain('another method');
  }
  expect(await running.kill()).toMatchObject({ state: 'exited', exitCode: 143 });
});

test.each([{ onExit: 'hold' }, { size: '30%' }, { beside: 'other' }] as const)(
  'refuses %j',
  async (request) => {
    const { begin, dir } = useLauncher();
    expect(await failure('unsupported', () => begin(request))).toContain('method');
    expect(leftovers(dir)).toEqual([]);
  },
);

test('env adds and removes variables', async () => {
  const { finished, home } = useLauncher();
  const argv = sh('echo "$GIVEN $KEPT $WITHHELD" >seen');
  const env = { GIVEN: 'new', WITHHELD: undefined };
  await finished({ argv, cwd: home, env }, { GIVEN: 'old', KEPT: 'kept', WITHHELD: 'key' });
  expect(readFileSync(`${home}/seen`, 'utf8')).toBe('new kept \n');
});

describeWith({ linux: IS_LINUX }, 'a foreground tool', () => {
  test('has default signals and no descriptor of ours', async () => {
    const running = await useLauncher().begin({ argv: ['sleep', '40'] });
    try {
      await expectCleanSleep(await eventually('its pid', () => running.snapshot.pid));
    } finally {
      await running.kill();
    }
  });
});
