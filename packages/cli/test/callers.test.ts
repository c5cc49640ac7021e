// A launch from each place that people start one, with the environment that it has there.
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { createRecorder, describeWith, eventually, findOnPath } from '@spawn-ai/conformance';
import { quoteShell } from '@spawn-ai/core';
import { expect, test } from 'vitest';
import { createUser, execute, paneOf } from './support/user.js';

function setUp() {
  const user = createUser();
  const recorder = createRecorder(user.sandbox);
  // No launch may reach the default server of whoever runs the tests.
  user.env.TMUX_TMPDIR = user.sandbox.mkdir('default-server');
  const tmux = (...args) => user.exec(['tmux', ...args]);
  const defaultServer = { ...user.env };
  user.atEnd(() => execute(['tmux', 'kill-server'], { env: defaultServer }));
  return {
    user,
    recorder,
    tmux,
    line: (method) => `spawn-ai -T ${method} -- ${recorder.argv.map(quoteShell).join(' ')}`,
    /** The one run, once its launch is confirmed. */
    run: () => eventually('the run', async () => (await user.json(['list']))[0]),
  };
}

/** The user is in the second of three sessions, on a server that is not the default one. */
async function atWork(inherited = {}) {
  const all = setUp();
  const { user } = all;
  const { TMUX_TMPDIR } = user.env;
  Object.assign(user.env, inherited);
  const terminal = await user.enter();
  await terminal.tmux('set-environment', '-g', 'TMUX_TMPDIR', TMUX_TMPDIR);
  const pane = await terminal.tmux('new-session', '-dP', '-F', '#D', '-s', 'work', 'cat', '-');
  await terminal.tmux('switch-client', '-t', '=work');
  await terminal.tmux('new-session', '-d', '-s', 'newer', 'cat', '-');
  return {
    ...all,
    terminal,
    here: await terminal.location({ pane }),
    async press(...command) {
      await terminal.tmux('bind-key', '-n', 'C-g', ...command);
      terminal.client.write('\x07');
    },
  };
}

describeWith(['tmux'], 'from a tmux key binding', () => {
  const BINDINGS = { 'run-shell': ['run-shell'], 'a popup': ['display-popup', '-E'] };
  const cases = Object.keys(BINDINGS).flatMap((how) =>
    ['auto', 't-w', 't-p-h'].map((method) => [how, method]),
  );

  test.each(cases)("%s with %s opens in that client's session", async (how, method) => {
    const { user, terminal, here, press, line, run } = await atWork();
    await press(...BINDINGS[how], `${line(method)} >/dev/null`);
    const ref = paneOf(user, await run());
    const { session, tab } = await terminal.location(ref);
    expect([ref.socket, session]).toEqual([terminal.caller.socket, here.session]);
    expect(tab === here.tab).toBe(method === 't-p-h');
    expect(await terminal.focused(ref)).toBe(true);
  });

  test('a popup with t:NAME moves the client to the new session', async () => {
    const { terminal, press, line } = await atWork();
    await press('display-popup', '-E', line('t:job'));
    await expect.poll(() => terminal.tmux('list-clients', '-F', '#S')).toBe('job');
  });

  test.each([
    ['%0', 't-w'],
    ['%0', 't-p-v'],
    ['%41', 'auto'],
  ])(
    'the pane %s of the tmux in which the server was started misleads no %s',
    async (TMUX_PANE, method) => {
      const { user, terminal, here, press, line, run } = await atWork({ TMUX_PANE });
      await press('run-shell', `${line(method)} >/dev/null`);
      expect((await terminal.location(paneOf(user, await run()))).session).toBe(here.session);
    },
  );
});

describeWith(['tmux'], 'from outside a terminal', () => {
  test.each(['auto', 't-b:nightly'])("cron's few variables are enough for %s", async (method) => {
    const { user, recorder, line, run } = setUp();
    const { HOME, PATH, TMPDIR, TMUX_TMPDIR, XDG_STATE_HOME } = user.env;
    // As a crontab would, and to stay in the sandbox.
    const set = { TMPDIR, TMUX_TMPDIR, XDG_STATE_HOME };
    const path = [PATH.split(':')[0], dirname(process.execPath), dirname(findOnPath('tmux'))];
    const env = { HOME, LOGNAME: 'me', SHELL: '/bin/sh', PATH: path.join(':'), ...set };
    const command = `${line(method)} 한글`;
    const job = await execute(['/bin/sh', '-c', command], { env, cwd: HOME, detached: true });
    expect(job.exitCode).toBe(0);
    expect(await recorder.read()).toMatchObject({
      tty: true,
      args: ['한글'],
      env: { TERM: expect.any(String) },
    });
    const { id, method: used } = await run();
    expect(used).toBe(method === 'auto' ? 'detach' : 'tmux-bg');
    await user.json(['wait', id, '--text', 'recorder ready']);
  });

  const CALLERS = {
    "an editor's task": { TERM_PROGRAM: 'vscode', TERM: 'dumb', VSCODE_PID: '1' },
    "an agent's shell tool": { CLAUDECODE: '1', GIT_EDITOR: 'true', NO_COLOR: '1', TERM: 'dumb' },
  };
  test.each(Object.keys(CALLERS).flatMap((who) => ['auto', 't'].map((method) => [who, method])))(
    '%s gets its pipes back with %s, and may end its whole process group',
    async (who, method) => {
      const { user, recorder, line, run } = setUp();
      const options = { env: CALLERS[who], detached: true };
      const task = await user.exec(['/bin/sh', '-c', `${line(method)} && kill -KILL 0`], options);
      const { id } = await run();
      expect(task.stdout).toBe(`${id}\n`);
      expect((await recorder.read()).env.TERM).not.toBe('dumb');
      await user.json(['send', id, 'still here']);
      expect(await user.json(['wait', id, '--text', 'still here'])).toMatchObject({
        state: 'running',
      });
    },
  );
});

describeWith(['tmux', 'git'], 'from a git hook', () => {
  function commitWith(user, hook, command) {
    user.makeRepository();
    user.write(`.git/hooks/${hook}`, `#!/bin/sh\n${command}\n`, 0o755);
    user.write('README', 'changed\n');
    user.git('-c', 'commit.gpgSign=false', 'commit', '-qam', 'Change');
  }

  test.each(['pre-commit', 'post-commit'])(
    "the variables of %s reach neither the tool nor a new server, and the user's own do",
    async (hook) => {
      const { user, recorder, tmux, line } = setUp();
      user.env.GIT_SSH_COMMAND = 'mine';
      commitWith(user, hook, `${line('t-b')} 2>/dev/null`);
      const names = Object.keys((await recorder.read()).env);
      expect(names.filter((name) => name.startsWith('GIT_'))).toEqual(['GIT_SSH_COMMAND']);
      const { stdout } = await tmux('show-environment', '-g');
      expect(stdout.match(/^GIT_\w+/gm)).toEqual(['GIT_SSH_COMMAND']);
    },
  );

  test('a tool in the foreground is part of the hook, and sees what is being committed', () => {
    const { user } = setUp();
    const seen = `${user.sandbox.dir}/seen`;
    commitWith(user, 'pre-commit', `spawn-ai -T fg -- git diff --cached --name-only >${seen}`);
    expect(readFileSync(seen, 'utf8')).toBe('README\n');
  });
});
