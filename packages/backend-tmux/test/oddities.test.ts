import { tmux } from '@spawn-ai/backend-tmux';
import { createChat, createSandbox, describeWith, eventually } from '@spawn-ai/conformance';
import { createLauncher } from '@spawn-ai/core';
import { expect, onTestFinished, test } from 'vitest';
import { writeHost } from '../../core/test/support/host.js';
import { expectCleanSleep, statusField } from '../../core/test/support/process-state.js';
import { failure, IS_LINUX, run as runProgram } from '../../core/test/support/scratch.js';
import { useTmux } from './use-tmux.js';

describeWith(['tmux'], 'starting in tmux', () => {
  test("nothing that only the server has reaches the tool, not even an agent's markers", async () => {
    const stale = { CLAUDECODE: '1', CLAUDE_CODE_CHILD_SESSION: '1', TMOUT: '9', LC_ALL: 'C' };
    const { record } = await useTmux('set-environment -g FROM_CONFIG yes', ({ env }) =>
      Object.assign(env, stale),
    );
    const unset = Object.fromEntries(Object.keys(stale).map((name) => [name, undefined]));
    const { env } = await record({}, unset);
    expect([...Object.keys(stale), 'FROM_CONFIG'].filter((name) => name in env)).toEqual([]);
  });

  test("a program that is only on the server's PATH is not found", async () => {
    const { launch } = await useTmux('', (sandbox) => {
      sandbox.write('old/removed-since', '#!/bin/sh\n', 0o700);
      sandbox.env.PATH = `${sandbox.dir}/old:${sandbox.env.PATH}`;
    });
    await failure('not-found', () =>
      launch({ argv: ['removed-since'] }, { PATH: process.env.PATH }),
    );
  });

  test('works from an install path and a state directory with odd characters', async () => {
    const { sandbox, terminal } = await useTmux();
    const odd = `it's a "dir" #S é $HOME`;
    const body = `
      const run = await launch({ argv: ['sh', '-c', 'echo oops >&2; exit 3'], method: 't-w-b' });
      console.log((await run.wait()).exitCode, await run.capture());`;
    const env = { ...terminal.env, XDG_STATE_HOME: sandbox.mkdir(odd) };
    const ending = await runProgram(writeHost(sandbox, body, odd), env);
    expect(ending).toMatchObject({ stdout: '3 oops\n', stderr: '' });
  });

  test("the user's default-command, base indexes and remain-on-exit change nothing", async () => {
    const config = [
      'default-command false',
      'base-index 5',
      'pane-base-index 3',
      'remain-on-exit on',
    ];
    const { terminal, launch } = await useTmux(config.map((line) => `set -g ${line}`).join('\n'));
    for (const method of ['t', 't-w', 't-p-v']) {
      const run = await launch({ argv: ['sh', '-c', 'exit 3'], method, onExit: 'close' });
      expect((await run.wait()).exitCode).toBe(3);
      await eventually('the pane to close', async () => (await terminal.panes()).length === 1);
    }
  });

  test('a new session outlives destroy-unattached', async () => {
    const { terminal, launch } = await useTmux();
    await terminal.tmux('set', '-g', 'destroy-unattached', 'on');
    const run = await launch({ method: 't-b:job' });
    await run.send('still here');
    expect((await run.wait({ text: 'still here' })).state).toBe('running');
    expect(await terminal.tmux('show', '-t', 'user', '-qv', 'destroy-unattached')).toBe('');
  });

  describeWith({ linux: IS_LINUX }, 'the pane', () => {
    test('holds one sh and the tool, which has default signals and names the pane', async () => {
      const { terminal, launch } = await useTmux();
      const pid = (await launch({ argv: ['sleep', '40'], method: 't-w' })).snapshot.pid ?? 0;
      await expectCleanSleep(pid);
      const parent = statusField(pid, 'PPid');
      expect(statusField(Number(parent), 'Name')).toMatch(/^(da)?sh$/);
      const panes = await terminal.tmux(
        'list-panes',
        '-a',
        '-F',
        '#{pane_pid} #{pane_current_command}',
      );
      expect(panes.split('\n')).toContain(`${parent} sleep`);
    });
  });
});

describeWith(['tmux'], 'placing in tmux', () => {
  test('outside tmux, a window or pane needs a run to open beside', async () => {
    const { launch, terminal } = await useTmux();
    const outside = { TMUX: undefined, TMUX_PANE: undefined };
    for (const method of ['t-w', 't-p-h']) {
      const message = await failure('terminal-not-running', () => launch({ method }, outside));
      expect(message).toMatch(/not inside tmux.*-T t /);
    }
    const first = await launch({ method: 't:job' }, outside);
    await launch({ method: 't-p-h', beside: first.id }, outside);
    expect((await terminal.tmux('list-panes', '-t', '=job:')).split('\n')).toHaveLength(2);
  });

  test('auto passes over a TMUX that names a dead server', async () => {
    const { launch, terminal } = await useTmux();
    await terminal.stop();
    const run = await launch({ argv: ['true'], method: 'auto' });
    expect(await run.wait()).toMatchObject({ method: 'foreground', exitCode: 0 });
  });

  test('t starts a server on the given socket', async () => {
    const { sandbox, terminal } = await useTmux();
    const socket = `${sandbox.dir}/other`;
    const onOther = (...args: string[]) => runProgram(['tmux', '-S', socket, ...args], sandbox.env);
    await terminal.stop();
    const launcher = createLauncher({ backends: [tmux({ socket })], env: terminal.outsideEnv });
    try {
      await launcher.launch({ argv: ['cat'], method: 't:job' });
      expect((await onOther('list-sessions', '-F', '#S')).stdout).toBe('job\n');
    } finally {
      await onOther('kill-server');
    }
  });

  test('t starts the server again when TMUX names a dead one', async () => {
    const { terminal, launch } = await useTmux();
    await terminal.stop();
    await launch({ method: 't:job' });
    expect(await terminal.tmux('list-sessions', '-F', '#S')).toBe('job');
  });

  test.each(['$0', '%0', '@0', '=user', 'use', '-t', 'job;', '#{pid}', 'a\\b', '한글'])(
    'the session %s is not taken for another, and is found again',
    async (name) => {
      const { launch, terminal } = await useTmux();
      await launch({ method: `t-b:${name}` });
      await launch({ method: `t-b:${name}` });
      const sessions = await terminal.tmux(
        'list-sessions',
        '-F',
        '#{session_id} #{session_windows}',
      );
      expect(sessions.split('\n').sort()).toEqual(['$0 1', '$1 2']);
    },
  );

  test('a split of a zoomed window unzooms it', async () => {
    const { launch, terminal } = await useTmux();
    await launch({ method: 't-p-h-b' });
    await terminal.tmux('resize-pane', '-Z', '-t', terminal.caller.pane);
    await launch({ method: 't-p-v-b' });
    expect(await terminal.tmux('list-windows', '-F', '#{window_zoomed_flag} #{window_panes}')).toBe(
      '0 3',
    );
  });
});

describeWith(['tmux'], 'activity in tmux', () => {
  test("shows in the pane's option, its title and its window's name, as text", async () => {
    const { launch, terminal } = await useTmux();
    const report = 'sh "$XDG_STATE_HOME/spawn-ai/runs/$SPAWN_AI_RUN_ID/events.sh" waiting';
    const title = "it's #S; %Y";
    const run = await launch({ argv: ['sh', '-c', `${report}; echo reported; cat`], title });
    await run.wait({ text: 'reported' });
    const panes = await terminal.tmux('list-panes', '-a', '-F', '#{@spawn_ai_activity}|#T|#W');
    expect(panes.split('\n')).toContain(`waiting|${title} [waiting]|${title} [waiting]`);
  });
});

describeWith(['tmux'], 'sending in tmux', () => {
  test('reaches one pane, through copy mode and synchronize-panes, and leaves no buffer', async () => {
    const { sandbox, terminal, launch } = await useTmux();
    const [chat, neighbour] = [createChat(sandbox), createChat(sandbox)];
    const other = await launch({ argv: neighbour.argv, method: 't-p-v' });
    const run = await launch({ argv: chat.argv, method: 't-p-h' });
    await Promise.all([chat.ready(), neighbour.ready()]);
    await terminal.tmux('set', '-w', '-t', 'user:', 'synchronize-panes', 'on');
    await terminal.tmux('copy-mode', '-t', 'user:');

    await run.send('two\nlines');
    await other.send('for the other');
    expect(await chat.waitForMessages(1)).toEqual(['two\nlines']);
    expect(await neighbour.waitForMessages(1)).toEqual(['for the other']);
    expect(await terminal.tmux('list-buffers')).toBe('');
    expect(await terminal.tmux('list-panes', '-F', '#{pane_synchronized}')).toBe('1\n1\n1');
  });

  test('refuses a message over 1 MiB, and types nothing', async () => {
    const { sandbox, launch } = await useTmux();
    const chat = createChat(sandbox);
    const run = await launch({ argv: chat.argv });
    await chat.ready();
    await failure('too-large', () => run.send('x'.repeat(2 ** 20 + 1)));
    await run.send('short');
    expect(await chat.waitForMessages(1)).toEqual(['short']);
  });
});

test('a tmux before 3.2 that rejects a command is named as too old', async () => {
  const sandbox = createSandbox();
  onTestFinished(sandbox.cleanup);
  sandbox.write('bin/tmux', '#!/bin/sh\n[ "$1" = -V ] && echo "tmux 3.1c"\n', 0o700);
  const env = { ...sandbox.env, PATH: `${sandbox.dir}/bin` };
  const { launch } = createLauncher({ backends: [tmux()], env });
  const message = await failure('terminal-too-old', () =>
    launch({ argv: ['/bin/cat'], method: 't' }),
  );
  expect(message).toMatch(/3\.1c.*3\.2/);
});
