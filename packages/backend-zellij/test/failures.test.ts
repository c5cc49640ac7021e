import { zellij } from '@spawn-ai/backend-zellij';
import { describeWith, eventually } from '@spawn-ai/conformance';
import { backendContext, createCaller } from '@spawn-ai/core/internal';
import { describe, expect, test } from 'vitest';
import { expectError, use, useLauncher, useSandbox } from '../../backend-kitty/test/scene.js';
import { prepareZellij, startZellij } from './terminal.js';

/** Asks a stand-in program, which says this, for its version. */
async function versionOf(says: string) {
  const sandbox = useSandbox();
  const backend = zellij({ program: sandbox.write('zellij', `#!/bin/sh\necho ${says}\n`, 0o700) });
  const world = createCaller({ backends: [backend], env: sandbox.env });
  return backend.version?.(backendContext(world, backend, {}));
}

describe('the zellij program', () => {
  test('is missing', async () => {
    const sandbox = useSandbox();
    const env = { ...sandbox.env, ZELLIJ_SOCKET_DIR: sandbox.mkdir('z') };
    const { launch, launcher } = useLauncher(zellij({ program: 'no-zellij' }), env);
    await expectError(launch('z'), 'terminal-missing', /no-zellij is not on PATH/);
    expect(await launcher.listRuns()).toEqual([]);
  });

  test.each(['0.40.0', '0.45.1', '0.100.0', '1.0.0'])('is version %s', async (version) => {
    expect(await versionOf(`zellij ${version}`)).toBe(version);
  });

  test.each(['0.39.2', '0.5.0'])('is too old at %s', async (version) => {
    await expectError(versionOf(`zellij ${version}`), 'terminal-too-old', /0\.40\.0 or later/);
  });

  test('is some other program', async () => {
    await expectError(versionOf('mosaic'), 'terminal-failed', /"mosaic"/);
  });
});

test.each(['z-t', 'z-p-h'])('%s cannot open from outside Zellij', async (method) => {
  const { launch } = useLauncher(zellij(), useSandbox().env);
  await expectError(launch(method), 'terminal-not-running', /not inside Zellij.*-T z/);
});

describeWith(['zellij'], 'a Zellij session', () => {
  // With one other session the program would act on that, and with two it exits 0.
  test.each([0, 1, 2])('that is not running is named, beside %i others', async (count) => {
    const servers = use(prepareZellij(useSandbox()));
    const outside = useLauncher(zellij(), servers.outsideEnv);
    const others = ['one', 'two'].slice(0, count);
    for (const name of others) await outside.launch(`z:${name}`);

    const stale = { ZELLIJ: '0', ZELLIJ_SESSION_NAME: 'gone', ZELLIJ_PANE_ID: '0' };
    const { launch, launcher } = useLauncher(zellij(), { ...servers.outsideEnv, ...stale });
    for (const method of ['z-t', 'z-p-h']) {
      await expectError(launch(method), 'terminal-not-running', /"gone" is not running.*-T z/);
    }
    expect(await launcher.listRuns()).toHaveLength(count);
    for (const name of others) expect(await servers.panesOf(name)).toHaveLength(1);
  });

  test('that hangs is named by launches and verbs, and works again afterwards', async () => {
    const terminal = use(await startZellij(useSandbox()));
    const { launch } = useLauncher(zellij(), { ...terminal.env, SPAWN_AI_TERMINAL_TIMEOUT: '5' });
    const run = await launch('z-t-b', { argv: ['sh', '-c', 'echo here; exec sleep 300'] });
    await run.wait({ text: 'here' });

    await terminal.hang();
    try {
      const soon = { startTimeoutMs: undefined };
      const attempts = [
        launch('z-p-h', soon),
        launch('z:user', soon),
        run.capture(),
        run.send('x'),
      ];
      await Promise.all(
        attempts.map((one) => expectError(one, 'terminal-hung', /"user" did not answer/)),
      );
    } finally {
      await terminal.resume();
    }
    expect(await run.capture()).toBe('here');
    expect(await terminal.panes()).toHaveLength(2);
  });

  test('that hangs does not keep a run in another one from ending', async () => {
    const sandbox = useSandbox();
    const terminal = use(await startZellij(sandbox, { attached: false }));
    const { launch } = useLauncher(zellij(), terminal.outsideEnv);
    const script = 'until [ -e "$0" ]; do sleep 0.1; done; exit 4';
    const run = await launch('z:other', { argv: ['sh', '-c', script, `${sandbox.dir}/go`] });

    const pid = await eventually('the server', async () => (await terminal.servers()).get('user'));
    process.kill(pid, 'SIGSTOP');
    try {
      sandbox.write('go', '');
      expect((await run.wait()).exitCode).toBe(4);
    } finally {
      process.kill(pid, 'SIGCONT');
    }
  });

  test.each([
    ['..', /only dots/, {}],
    ['any', /bytes too long.*ZELLIJ_SOCKET_DIR/, { ZELLIJ_SOCKET_DIR: `/${'x'.repeat(90)}` }],
  ])('cannot be named %s', async (name, message, env) => {
    const servers = use(prepareZellij(useSandbox()));
    const { launch } = useLauncher(zellij(), { ...servers.outsideEnv, ...env });
    await expectError(launch(`z:${name}`), 'invalid-input', message);
    expect((await servers.servers()).size).toBe(0);
  });
});
