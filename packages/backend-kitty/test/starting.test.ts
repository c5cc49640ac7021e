import { existsSync } from 'node:fs';
import { kitty } from '@spawn-ai/backend-kitty';
import { createChat, describeWith, eventually } from '@spawn-ai/conformance';
import { expect, test } from 'vitest';
import { expectError, use, useLauncher, useSandbox } from './scene.js';
import { KITTY_NEEDS, prepareKitty, startKitty, windowsOf } from './terminal.js';

async function onDisplay(changes = {}) {
  const sandbox = useSandbox();
  const { env } = use(await prepareKitty(sandbox));
  return { sandbox, ...useLauncher(kitty(), { ...env, ...changes }) };
}

describeWith(KITTY_NEEDS, 'k-w with no kitty to control', () => {
  test('starts one that takes every verb and a split, and that ends with its windows', async () => {
    const { sandbox, launch, ref } = await onDisplay();
    const chat = createChat(sandbox);
    const run = await launch('k-w', { argv: chat.argv, title: 'mine' });
    const { socket } = ref(run);
    await chat.ready();
    await run.send('hello');
    expect((await run.wait({ text: 'got 1: hello' })).state).toBe('running');

    const split = await launch('k-p-h', { beside: run.id, title: 'side' });
    expect((await windowsOf(sandbox, socket)).map(({ title }) => title)).toEqual(['mine', 'side']);

    await run.kill();
    await split.kill();
    await eventually('kitty to end', () => !existsSync(socket.slice('unix:'.length)));
  });

  test.each(['k-w', 'k-w-b'])('%s succeeds for a tool that ends kitty at once', async (method) => {
    const { launch } = await onDisplay();
    const run = await launch(method, { argv: ['sh', '-c', 'echo oops; exit 3'], onExit: 'close' });
    expect((await run.wait()).exitCode).toBe(3);
    expect(await run.capture()).toMatch(/^oops$/m);
  });

  test('starts one when the variables name a kitty that has quit', async () => {
    const stale = { KITTY_LISTEN_ON: `unix:${useSandbox().dir}/gone`, KITTY_WINDOW_ID: '4' };
    const { launch } = await onDisplay(stale);
    await expectError(launch('k-t'), 'terminal-not-running', /no kitty is running.*k-w/);
    expect((await (await launch('k-w')).status()).state).toBe('running');
  });

  test('starts one when the running kitty refuses commands, where a tab names the settings', async () => {
    const config = 'allow_remote_control password';
    const terminal = use(await startKitty(useSandbox(), { config }));
    const { launch, ref } = useLauncher(kitty(), terminal.env);
    await expectError(launch('k-t'), 'terminal-failed', /allow_remote_control.*listen_on.*k-w/);
    await expectError(launch('auto-bg'), 'unsupported', /no terminal/);
    expect(ref(await launch('k-w')).socket).not.toBe(terminal.caller.socket);
  });

  test('says that there is no display', async () => {
    const { launch, launcher } = useLauncher(kitty(), useSandbox().env);
    await expectError(launch('k-w'), 'terminal-not-running', /no display/);
    expect(await launcher.listRuns()).toEqual([]);
  });
});
