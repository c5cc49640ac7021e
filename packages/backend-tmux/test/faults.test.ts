import { chmodSync, existsSync, rmSync } from 'node:fs';
import { tmux } from '@spawn-ai/backend-tmux';
import { describeWith, eventually } from '@spawn-ai/conformance';
import { type Backend, createLauncher, type SpawnErrorCode } from '@spawn-ai/core';
import { expect, test } from 'vitest';
import { failure, leftovers } from '../../core/test/support/scratch.js';
import { useTmux } from './use-tmux.js';

type Open = (prefix?: readonly string[]) => Promise<unknown>;

async function setUp() {
  const used = await useTmux();
  const { sandbox, terminal } = used;
  const cwd = sandbox.mkdir('work');
  const ran = `${sandbox.dir}/ran`;
  const tool = sandbox.write('tool', `#!/bin/sh\n: >${ran}\nexec cat\n`, 0o700);
  const cancel = new AbortController();
  return {
    ...used,
    ...{ cwd, tool, cancel },
    /** Launches with a fault around the moment when tmux opens the pane, and gives the error. */
    async fails(code: SpawnErrorCode, around: (open: Open) => Promise<unknown>, more = {}) {
      const real = tmux() as Backend;
      const open: Backend['open'] = (placement, entryArgv, context) =>
        around((prefix = []) => real.open(placement, [...prefix, ...entryArgv], context));
      const { launch } = createLauncher({ backends: [{ ...real, open }], env: terminal.env });
      const request = { argv: [tool], cwd, method: 't-w', onExit: 'hold' } as const;
      const message = await failure(code, () =>
        launch({ ...request, signal: cancel.signal, ...more }),
      );
      expect([leftovers(sandbox.dir), existsSync(ran)]).toEqual([[], false]);
      return message;
    },
    onlyTheUsersPane: () =>
      eventually('the pane to close', async () => (await terminal.panes()).length === 1),
  };
}

const STALLED = ['/bin/sh', '-c', 'exec sleep 40'];

describeWith(['tmux'], 'during a launch', () => {
  test('the server is killed before it opens the pane', async () => {
    const { fails, terminal } = await setUp();
    await fails('terminal-not-running', (open) => {
      process.kill(terminal.caller.server, 'SIGKILL');
      return open();
    });
  });

  test('the server is killed after it has opened the pane', async () => {
    const { fails, terminal } = await setUp();
    const message = await fails('not-started', (open) =>
      open(STALLED).finally(() => process.kill(terminal.caller.server, 'SIGKILL')),
    );
    expect(message).toContain('terminal still runs');
  });

  test('the server hangs after it has opened the pane', async () => {
    const { fails, terminal } = await setUp();
    const hangs = (open: Open) => open(STALLED).finally(terminal.hang);
    const message = await fails('not-started', hangs, { startTimeoutMs: 1000 }).finally(
      terminal.resume,
    );
    expect(message).toContain('withdrawn');
  });

  test('the caller cancels', async () => {
    const { fails, cancel, onlyTheUsersPane } = await setUp();
    await fails('aborted', (open) => open(STALLED).finally(() => cancel.abort()));
    await onlyTheUsersPane();
  });

  test.each([
    ['the cwd is deleted', 'bad-cwd', (cwd: string) => rmSync(cwd, { recursive: true })],
    ['the program is deleted', 'not-found', (_: string, tool: string) => rmSync(tool)],
    [
      'the program loses its x bit',
      'not-executable',
      (_: string, tool: string) => chmodSync(tool, 0o600),
    ],
  ] as const)('%s', async (_, code, harm) => {
    const { fails, cwd, tool, onlyTheUsersPane } = await setUp();
    // The entry finds these, since the caller's own checks have passed.
    await fails(code, (open) => {
      harm(cwd, tool);
      return open();
    });
    await onlyTheUsersPane();
  });

  test('the temp directory is emptied', async () => {
    const { fails, sandbox, onlyTheUsersPane } = await setUp();
    const message = await fails('not-started', (open) => {
      rmSync(`${sandbox.env.TMPDIR}/spawn-ai-${process.getuid?.()}`, { recursive: true });
      return open();
    });
    expect(message).toContain('temp');
    await onlyTheUsersPane();
  });
});
