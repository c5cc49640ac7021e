import { symlinkSync } from 'node:fs';
import { relative } from 'node:path';
import { tmux } from '@spawn-ai/backend-tmux';
import {
  createChat,
  createSandbox,
  describeWith,
  eventually,
  openPty,
} from '@spawn-ai/conformance';
import { createLauncher } from '@spawn-ai/core';
import { expect, onTestFinished, test } from 'vitest';
import { failure, run as runProgram } from '../../core/test/support/scratch.js';
import { useTmux } from './use-tmux.js';

/** A user with this tmux.conf, whose tmux is not running yet. */
function useStoppedTmux(config = '') {
  const sandbox = createSandbox();
  const socket = `${sandbox.dir}/socket`;
  const ask = async (...args: string[]) =>
    (await runProgram(['tmux', '-S', socket, ...args], sandbox.env)).stdout.trim();
  onTestFinished(async () => {
    await ask('kill-server');
    await sandbox.cleanup();
  });
  sandbox.write('home/.tmux.conf', config);
  const launcher = createLauncher({ backends: [tmux({ socket })], env: sandbox.env });
  const launch = (method = 't-b:job') => launcher.launch({ argv: ['cat'], method });
  return { sandbox, socket, ask, launch };
}

describeWith(['tmux'], "the user's hooks", () => {
  test.each([
    ['after-new-window', 't-w'],
    ['after-new-window', 't:user'],
    ['after-split-window', 't-p-h'],
    ['after-new-session', 't'],
  ])('a prompt in %s does not hold up %s, and its answer counts', async (hook, method) => {
    const { terminal, record } = await useTmux();
    await terminal.tmux('set-hook', '-g', hook, 'command-prompt -p "Name?" "set -g @answer %%"');
    await record({ method });
    await terminal.client.waitFor('Name?');
    terminal.client.write('mine\r');
    await expect.poll(() => terminal.tmux('show', '-gqv', '@answer')).toBe('mine');
  });

  test('a hook that opens a sidebar in each window is not taken for the run', async () => {
    const { terminal, launch } = await useTmux();
    await terminal.tmux('set-hook', '-g', 'after-new-window', 'split-window -hb -l 20 cat -');
    const run = await launch({ method: 't-w' });
    await run.send('for the run');
    await run.wait({ text: 'for the run' });
    await run.kill();
    expect(await terminal.panes()).toHaveLength(2);
  });

  test('send works while the latest client only watches', async () => {
    const { terminal, launch, sandbox } = await useTmux();
    await terminal.client.close();
    const watcher = openPty(['tmux', 'attach', '-r'], { env: terminal.outsideEnv });
    onTestFinished(watcher.close);
    await eventually('the watcher', async () => /read-only/.test(await terminal.tmux('lsc')));
    const chat = createChat(sandbox);
    const run = await launch({ argv: chat.argv });
    await chat.ready();
    await run.send('hello');
    expect(await chat.waitForMessages(1)).toEqual(['hello']);
  });
});

describeWith(['tmux'], 'a server that the launch starts', () => {
  test.each([
    ['plugins that take seconds to load', "run-shell 'sleep 6'"],
    ['a mistake', 'set -g no-such-option on'],
    ['a session of its own', 'new-session -d -s main cat -'],
    ['a session of the same name', 'new-session -d -s job cat -'],
    ['a server that ends with its last client', 'set -s exit-unattached on'],
    ['sessions that end with their last client', 'set -g destroy-unattached on'],
  ])('runs the tool under a tmux.conf with %s', async (_, config) => {
    const run = await useStoppedTmux(config).launch();
    await run.send('still here');
    expect((await run.wait({ text: 'still here' })).state).toBe('running');
  });

  test("tells tmux-resurrect to leave the run's pane alone", async () => {
    const { ask, launch } = useStoppedTmux('set -g @resurrect-restore-script-path /restore.sh');
    await launch();
    expect(await ask('show', '-gqv', '@resurrect-never-overwrite')).toBe('on');
  });

  test("a server of the user's keeps its options", async () => {
    const { terminal, launch } = await useTmux('set -g @resurrect-restore-script-path /restore.sh');
    await terminal.tmux('set', '-s', 'exit-unattached', 'on');
    await launch({ method: 't-b' });
    expect(await terminal.tmux('show', '-sv', 'exit-unattached')).toBe('on');
    expect(await terminal.tmux('show', '-gqv', '@resurrect-never-overwrite')).toBe('');
  });
});

describeWith(['tmux'], 'an explicit socket', () => {
  test("wins over the caller's own tmux, with every method", async () => {
    const { terminal } = await useTmux();
    const { socket, ask } = useStoppedTmux();
    const backends = [tmux({ socket: relative(process.cwd(), socket) })];
    const { launch } = createLauncher({ backends, env: terminal.env });
    for (const method of ['t-b:job', 't-w-b', 't-p-h-b', 'auto']) {
      const run = await launch({ argv: ['cat'], method, cwd: '/' });
      await run.send(method);
      await run.wait({ text: method });
    }
    expect(await ask('list-panes', '-a', '-F', '#S')).toBe('job\njob\njob\njob');
    expect(await terminal.panes()).toHaveLength(1);
  });

  test("that leads to the caller's server keeps the caller's pane, and a run to open beside wins", async () => {
    const { terminal, sandbox, launch } = await useTmux();
    const other = await launch({ method: 't-b:other' });
    const open = (socket: string, more = {}) =>
      createLauncher({ backends: [tmux({ socket })], env: terminal.env }).launch({
        argv: ['cat'],
        method: 't-p-h',
        ...more,
      });
    symlinkSync(terminal.caller.socket, `${sandbox.dir}/link`);
    await open(`${sandbox.dir}/link`);
    await open(`${sandbox.dir}/absent`, { beside: other.id });
    expect(await terminal.tmux('list-panes', '-a', '-F', '#S')).toBe('other\nother\nuser\nuser');
  });
});

describeWith(['tmux'], 'names that versions of tmux rewrite', () => {
  test.each(['my.project', 'a:b', 'a$b', 'a\\$b', '#[x]'])(
    'the session %s is found again',
    async (name) => {
      const { launch, terminal } = await useTmux();
      await launch({ method: `t-b:${name}` });
      await launch({ method: `t-b:${name}` });
      expect((await terminal.tmux('ls', '-F', '#{session_windows}')).split('\n').sort()).toEqual([
        '1',
        '2',
      ]);
    },
  );

  test.each(['t', 't-w'])('%s takes a title and a new name with a dot', async (method) => {
    const { launch, terminal } = await useTmux();
    const names = () => terminal.tmux('list-windows', '-a', '-F', '#W');
    const run = await launch({ method, title: 'build.sh: all' });
    expect(await names()).toMatch(/^build[._]sh[:_] all$/m);
    await run.rename('v1.2');
    expect(await names()).toMatch(/^v1[._]2$/m);
  });
});

describeWith(['tmux'], 'the caller', () => {
  test('whose pane has moved to another session opens its window there', async () => {
    const { launch, terminal } = await useTmux();
    await terminal.switchAway();
    await terminal.tmux('new-session', '-d', '-s', 'other', 'cat', '-');
    await terminal.tmux('join-pane', '-d', '-s', terminal.caller.pane, '-t', '=other:');
    await launch();
    expect(await terminal.tmux('ls', '-F', '#S #{session_windows}')).toBe('other 2\nuser 1');
  });
});

test('a server that hangs up on a client of another version is not called absent', async () => {
  const sandbox = createSandbox();
  onTestFinished(sandbox.cleanup);
  const script =
    '[ "$1" = -V ] && echo "tmux 3.3a" || { echo "server exited unexpectedly" >&2; exit 1; }';
  sandbox.write('bin/tmux', `#!/bin/sh\n${script}\n`, 0o700);
  const env = { ...sandbox.env, PATH: `${sandbox.dir}/bin` };
  const { launch } = createLauncher({ backends: [tmux()], env });
  const message = await failure('terminal-failed', () =>
    launch({ argv: ['/bin/cat'], method: 't' }),
  );
  expect(message).toMatch(/3\.3a.*another version/);
});
