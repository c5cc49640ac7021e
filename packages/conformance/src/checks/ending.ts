import { expect } from 'vitest';
import type { Check } from '../check.js';
import { createRecorder } from '../fixtures/recorder.js';
import { asShell, expectClosed, expectFailure, sh, soon, watchPanes } from './assertions.js';

const FAILS_AT_ONCE = sh('echo "it went wrong" >&2; exit 3');

/** What is recorded, and what the pane shows, when the tool ends by itself. */
export const endingChecks: Check[] = [
  {
    title: 'a tool that exits 3 at once is a launch that worked, and onExit close leaves no pane',
    async run(stage) {
      const expectNoNewPanes = await watchPanes(stage);
      const run = await stage.launch({ argv: FAILS_AT_ONCE, onExit: 'close' });
      expect(await stage.end(run)).toMatchObject({ state: 'exited', exitCode: 3 });
      await expectClosed(stage, run);
      await expectNoNewPanes();
    },
  },
  {
    title: 'the last screen can be read after the pane has closed',
    capabilities: ['capture'],
    async run(stage) {
      const run = await stage.launch({ argv: FAILS_AT_ONCE, onExit: 'close' });
      await stage.end(run);
      await expectClosed(stage, run);
      const found = await stage.launcher().getRun(run.id);
      expect(await found.capture(), 'the last screen').toContain('it went wrong');
    },
  },
  {
    title: 'a tool that a signal ends exits with 128 plus its number',
    async run(stage) {
      const run = await stage.launch({ argv: sh('kill -TERM $$') });
      expect(await stage.end(run)).toMatchObject({ state: 'exited', exitCode: 143 });
    },
  },
  {
    title: 'onExit hold keeps the pane until kill closes it',
    async run(stage) {
      const run = await stage.launch({ argv: FAILS_AT_ONCE, onExit: 'hold' });
      expect((await stage.end(run)).exitCode).toBe(3);
      const pane = stage.pane(run);
      if (stage.spy.backend.capabilities.includes('capture')) {
        await soon(() => pane.capture?.({ all: false })).toMatch(/it went wrong.*exit code 3/s);
      }
      expect(await pane.exists(), 'exists() of a held pane').toBe(true);
      expect(await run.kill()).toMatchObject({ state: 'exited', exitCode: 3 });
      await expectClosed(stage, run);
    },
  },
  {
    title: "onExit shell leaves the user's shell in the cwd",
    async run(stage) {
      const shell = createRecorder(stage.sandbox);
      const env = asShell(stage, shell.argv);
      const cwd = stage.sandbox.mkdir('project');
      const run = await stage.launch({ argv: FAILS_AT_ONCE, onExit: 'shell', cwd, env });
      expect(await stage.end(run)).toMatchObject({ state: 'exited', exitCode: 3 });
      expect(await shell.read()).toMatchObject({ cwd, tty: true });
      expect(await stage.pane(run).exists(), "exists() of a shell's pane").toBe(true);
    },
  },
  {
    title: 'wait gives up at its timeout or signal, and the run goes on',
    async run(stage) {
      const run = await stage.launch();
      await expectFailure(run.wait({ timeoutMs: 20 }), 'timeout');
      await expectFailure(run.wait({ signal: AbortSignal.abort() }), 'aborted');
      expect((await run.status()).state).toBe('running');
    },
  },
];
