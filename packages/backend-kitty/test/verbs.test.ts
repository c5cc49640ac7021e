import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { basename } from 'node:path';
import { kitty } from '@spawn-ai/backend-kitty';
import { createChat, describeWith, eventually } from '@spawn-ai/conformance';
import { ensureRuntimeDir } from '@spawn-ai/core/internal';
import { expect, test } from 'vitest';
import { expectError, reporting, use, useLauncher, useSandbox } from './scene.js';
import { KITTY_NEEDS, startKitty } from './terminal.js';

async function inKitty(socketFor?: (name: string) => Promise<string> | string) {
  const sandbox = useSandbox();
  const socket = await socketFor?.(basename(sandbox.dir));
  const terminal = use(await startKitty(sandbox, { socket }));
  return { sandbox, terminal, ...useLauncher(kitty(), terminal.env) };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

describeWith(KITTY_NEEDS, 'kitty', () => {
  test("finds a window whose variables it cannot see, as on macOS with Apple's sh", async () => {
    const { terminal } = await inKitty();
    const backend = kitty();
    const hidden = ['/usr/bin/env', '-u', 'SPAWN_AI_KITTY_OWNER'];
    const open = (placement, argv, context) =>
      backend.open(placement, [...hidden, ...argv], context);
    const { launch } = useLauncher({ ...backend, open }, terminal.env);
    const run = await launch('k-t', { argv: ['cat'] });
    await run.send('found');
    expect(await run.wait({ text: 'found' })).toMatchObject({ state: 'running' });
  });

  test.each([
    ['an abstract socket', (name: string) => `unix:@${name}`],
    ['TCP', async () => `tcp:127.0.0.1:${await freePort()}`],
  ])('is reached on %s, from outside a window and from inside', async (_, socketFor) => {
    const { launch } = await inKitty(socketFor);
    const run = await launch('k-t', { argv: ['echo', 'last é'], onExit: 'close' });
    await run.wait();
    expect(await run.capture()).toBe('last é');
  });

  test('is not running once its abstract socket has gone', async () => {
    const { terminal, launch } = await inKitty((name) => `unix:@${name}`);
    await terminal.stop();
    await expectError(launch('k-t'), 'terminal-not-running', /no kitty is running at unix:@/);
  });

  test('is reached from outside through the socket option', async () => {
    const { terminal } = await inKitty();
    const { launch, ref } = useLauncher(
      kitty({ socket: terminal.caller.socket }),
      terminal.outsideEnv,
    );
    const run = await launch('k-t');
    expect(await terminal.panes()).toEqual(['1', `${ref(run).window}`]);
  });

  test('takes a paste beyond the 64 KB of one command, and keeps no copy', async () => {
    const { sandbox, launch } = await inKitty();
    const chat = createChat(sandbox);
    const run = await launch('k-t', { argv: chat.argv });
    await chat.ready();
    const text = 'é line\n'.repeat(25_000).trim();
    await run.send(text);
    expect(await chat.waitForMessages(1)).toEqual([text]);
    expect(readdirSync(ensureRuntimeDir(sandbox.env)).join()).not.toContain('paste');
  });

  test.each(['k-w', 'k-t', 'k-p-h'])(
    'shows the title "current" as it is with %s',
    async (method) => {
      const { terminal, launch, ref } = await inKitty();
      expect(await terminal.title(ref(await launch(method, { title: 'current' })))).toBe('current');
    },
  );

  test('shows the activity in the title', async () => {
    const { terminal, launch, ref } = await inKitty();
    const run = await launch('k-t', { argv: reporting('waiting'), title: '-it\'s "$x" é' });
    const title = () => terminal.title(ref(run));
    await expect.poll(title, { timeout: 20_000 }).toBe('-it\'s "$x" é [waiting]');
  });

  test('keeps the last screen of a tool that ends while kitty is busy', async () => {
    const { launch } = await inKitty();
    // Longer than the entry waits for the terminal to draw, as a kitty that is starting can take.
    const stall = 'kill -STOP $KITTY_PID; (sleep 3; kill -CONT $KITTY_PID) &';
    const argv = ['sh', '-c', `read -r go; ${stall} echo last`];
    const run = await launch('k-t', { argv, onExit: 'close' });
    await run.send('');
    await run.wait();
    expect(await run.capture()).toMatch(/^last$/m);
  });

  test('closes a window that a leftover process still holds open', async () => {
    const { terminal, launch } = await inKitty();
    const argv = ['sh', '-c', 'trap "" HUP; sleep 300 &'];
    await (await launch('k-t', { argv, onExit: 'close' })).wait();
    await eventually('the window to close', async () => (await terminal.panes()).length === 1);
  });
});
