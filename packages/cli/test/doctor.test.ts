import { describeWith } from '@spawn-ai/conformance';
import { expect, test } from 'vitest';
import { createUser } from './support/user.js';

test('doctor names what is missing or too old, with the fix', async () => {
  const user = createUser();
  user.sandbox.write('bin/tmux', '#!/bin/sh\necho tmux 2.9\n', 0o755);
  user.env = { ...user.env, PATH: `${user.sandbox.dir}/bin` };
  const { terminals, agents } = await user.launcher().diagnose();
  const report = Object.fromEntries(terminals.map((one) => [one.name, one]));
  expect(report.tmux).toMatchObject({
    found: true,
    usable: false,
    problem: expect.stringContaining('3.2'),
  });
  expect(report.zellij).toMatchObject({
    found: false,
    problem: expect.stringContaining('Install'),
  });
  expect(agents.filter(({ path }) => path).map(({ name }) => name)).toEqual(['claude', 'codex']);
});

test('doctor --report has versions and counts, and nothing of the user', async () => {
  const user = createUser();
  await user.json(['-T', 'd', '-a', 'claude', '--name', 'secret', '-p', 'secret']);
  user.configure('agents:\n  secret: { command: [secret] }\n');
  const env = { SPAWN_AI_METHOD: 't:secret', TMUX: '/secret,1,0', TMUX_PANE: '%1', KEY: 'secret' };
  const { stdout, exitCode } = await user.cli(['doctor', '--report'], { env });
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(/^runtime: (Node|Bun) \d.*^terminals: .*pty.*^runs: 1 detach running$/ms);
  expect(stdout).toMatch(/^variablesSet: SPAWN_AI_METHOD, .*TMUX, TMUX_PANE/m);
  expect(stdout).not.toMatch(/secret|KEY|\//);
});

test('a round trip with detach leaves nothing behind', async () => {
  const user = createUser();
  const { steps } = await user.json(['doctor', '-T', 'd']);
  expect(steps.map(({ step }) => step)).toEqual(['launch', 'capture', 'send', 'wait']);
  expect(await user.json(['list'])).toEqual([]);
});

describeWith(['tmux'], 'doctor in tmux', () => {
  test('it says what auto would choose, and the round trip closes its pane', async () => {
    const user = createUser();
    const tmux = await user.enter();
    const { stdout } = await user.cli(['doctor']);
    expect(stdout).toMatch(/tmux +\d\S+ +usable, and you are in it/);
    expect(stdout).toContain('auto would choose tmux-window. The innermost live terminal is tmux.');
    expect((await user.cli(['doctor', '-T', 't-p-h'])).stdout).toContain('tmux-pane-h works.');
    expect(await tmux.panes()).toHaveLength(1);
  });

  test('variables that lead to a dead server are a problem, and the round trip fails', async () => {
    const user = createUser();
    await (await user.enter()).stop();
    expect((await user.cli(['doctor'])).stdout).toContain('TMUX is set, but');
    const result = await user.cli(['doctor', '-T', 't-w', '--json']);
    expect([result.exitCode, result.json().error.code]).toEqual([1, 'terminal-not-running']);
  });
});
