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
