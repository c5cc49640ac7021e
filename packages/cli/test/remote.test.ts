import { readFileSync } from 'node:fs';
import { describeWith } from '@spawn-ai/conformance';
import { expect, test } from 'vitest';
import { SSH_NEEDS, startSshd } from '../../ssh/test/sshd.js';
import { createUser, HARD_TEXT } from './support/user.js';

async function addHost(user, host) {
  const sshd = await startSshd(user.sandbox, { host });
  user.env = sshd.env;
  user.atEnd(() => sshd.stop());
  return sshd;
}

describeWith(SSH_NEEDS, '--host', () => {
  test('a run there takes the same verbs, and this machine’s default method does not apply', async () => {
    const user = createUser();
    const { home } = await addHost(user, 'box');
    user.configure('launch: {method: kitty-tab}');
    const script = 'printf %s "$0" >got; echo ready; read -r x; exit "$x"';
    const args = ['--host', 'box', '--name', 'far', '-p', HARD_TEXT, '--', 'sh', '-c', script];
    expect(await user.json(args)).toMatchObject({ host: 'box', cwd: home, state: 'running' });
    await user.json(['wait', 'far', '--text', 'ready']);
    expect((await user.exec(['cat', `${home}/got`])).stdout).toBe(HARD_TEXT);
    expect((await user.cli(['list'])).stdout).toContain(`box:${home}`);

    const pty = user.terminal('exec spawn-ai attach far');
    await pty.waitFor('ready');
    await user.json(['send', 'far', '5']);
    expect((await user.cli(['wait', 'far'])).exitCode).toBe(5);
    expect((await user.cli(['doctor', '--host', 'box'])).stdout).toContain('tmux works.');
  });

  test('a fan-out spreads over hosts, with --max-concurrent on each', async () => {
    const user = createUser();
    await addHost(user, 'one');
    await addHost(user, 'two');
    const flags = ['--host', 'one', '--host', 'two', '-n', '3', '--max-concurrent', '1'];
    const fanOut = user.cli([...flags, '--name', 'job', '--json', '--', 'cat']);
    await expect.poll(async () => (await user.json(['list'])).length).toBe(2);
    await user.json(['kill', 'job-2']);
    expect((await fanOut).json().map(({ host }) => host)).toEqual(['one', 'two', 'two']);
  });

  test('an agent there is heard in events, notifies here, and comes back with its conversation', async () => {
    const user = createUser();
    await addHost(user, 'box');
    const heard = user.sandbox.write('heard', '');
    user.configure(`notify: echo "$SPAWN_AI_RUN_NAME $SPAWN_AI_EVENT" >>${heard}`);
    const path = ['-e', `PATH=${user.env.PATH}`];
    await user.json(['--host', 'box', '-a', 'claude', '--name', 'far', '-p', 'one', ...path]);
    await user.json(['wait', 'far', '--until', 'idle']);
    const { child, output } = user.cli(['events', '--current']);
    user.atEnd(() => child.kill('SIGKILL'));
    await expect.poll(() => output.stdout).toContain('"activity":"idle"');
    await user.json(['ask', 'far', 'two']);
    await expect.poll(() => output.stdout).toContain('"answer":"answered: two"');
    await expect.poll(() => readFileSync(heard, 'utf8')).toBe('far idle\n');

    const { id, agentSession } = await user.json(['kill', 'far']);
    await expect.poll(() => output.stdout).toContain('"type":"ended"');
    const back = await user.json(['resume', 'far', 'three', ...path]);
    expect(back).toMatchObject({ host: 'box', resumes: id });
    expect((await user.cli(['answer', 'far', '--wait'])).stdout).toBe('answered: three\n');
    const { stdout } = await user.exec(['ps', '-ww', '-o', 'args=', '-p', `${back.pid}`]);
    expect(stdout).toContain(`--resume ${agentSession}`);
    await user.json(['kill', 'far']);
  });

  test('a layout opens and closes there, and a pane there can be adopted', async () => {
    const user = createUser();
    const { home } = await addHost(user, 'box');
    user.configure(
      'layouts: {dev: {tabs: [{name: a, split: h, panes: [{argv: [cat]}, {argv: [cat]}]}]}}',
    );
    const runs = await user.json(['up', 'dev', '--host', 'box', '-T', 't-b']);
    expect(runs).toMatchObject(Array(2).fill({ host: 'box', cwd: home, layout: 'dev' }));
    expect(runs[0].pane.window).toBe(runs[1].pane.window);

    // The tmux servers of other tests run on that host too, with the same pane ids.
    const ids = '{"socket":"#{socket_path}","pane":"#D"}';
    const made = await user.exec(['ssh', 'box', `tmux new-session -dP -F '${ids}' cat`]);
    await user.json(['adopt', made.stdout.trim(), '--host', 'box', '--name', 'theirs']);
    await user.json(['send', 'theirs', 'hello']);
    await user.json(['wait', 'theirs', '--text', 'hello']);
    expect(await user.json(['down', 'dev', '--host', 'box'])).toHaveLength(2);
    expect(await user.json(['list', '--state', 'running'])).toMatchObject([{ name: 'theirs' }]);
    await user.json(['kill', 'theirs', '--close-adopted']);
  });

  test.each([
    [['--worktree', 'x'], '--worktree does not work with --host'],
    [['-T', 'd'], 'the method detach does not work with --host'],
  ])('%j is refused by name', async (flags, message) => {
    const user = createUser();
    const sshd = await addHost(user, 'box');
    expect((await user.cli(['--host', 'box', ...flags, '--', 'true'])).stderr).toContain(message);
    expect(sshd.logins()).toBe(0);
  });
});
