import { execFileSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { describeWith, findOnPath } from '@spawn-ai/conformance';
import { expect, onTestFinished, test } from 'vitest';
import { IMAGE, PODMAN_NEEDS, startPodman } from '../../../sandbox/test/podman.js';
import { agentNeeds, programOf, REAL_AGENTS } from './installed.js';
import { TMUX } from './places.js';
import { PATIENCE_MS, startStage } from './stage.js';

const LONG = { timeout: 3 * PATIENCE_MS };

async function commitsAndIsKeptIn(stage, more) {
  const { sandbox, cwd, script } = stage;
  const git = (...args) => execFileSync('git', args, { cwd, env: sandbox.env, encoding: 'utf8' });
  git('add', '.');
  git('commit', '-qm', 'Start');
  const run = await stage.launch({ yolo: true, worktree: 'job', ...more });
  const escapes = [`${cwd}/escaped`, `${cwd}/.git/hooks/pre-commit`];
  const shell = `echo x >new; git add new; git -c maintenance.auto=false commit -qm Inside; ${escapes.map((path) => `echo x >${path}`).join('; ')}`;
  // With --yolo, Codex refuses a command that asks for more rights.
  const call =
    stage.agent === 'codex' ? { tool: { name: 'exec_command', input: { cmd: shell } } } : { shell };
  const marker = script({ ...call, text: 'Committed.' });
  // A new folder has to be trusted.
  while ((await stage.settle(run)).question) await run.allow();
  expect(
    await run
      .ask(marker, { timeoutMs: PATIENCE_MS })
      .catch(async (error) => `${error}\n${await run.capture()}`),
  ).toBe('Committed.');
  expect(git('log', '-1', '--format=%s', 'job'), stage.model.toolResults.join()).toBe('Inside\n');
  expect(stage.model.toolResults.join()).toMatch(/read-only/i);
  expect(escapes.filter(existsSync)).toEqual([]);
  return run;
}

const yoloAsRoot = { IS_SANDBOX: '1' };

for (const agent of REAL_AGENTS) {
  const isMain = ['claude', 'codex'].includes(agent);
  const needs = { ...agentNeeds(agent), ...TMUX.needs, bwrap: !!findOnPath('bwrap') };
  describeWith(needs, `${agent} in a sandbox`, () => {
    test(
      isMain ? 'commits, cannot write outside, answers, and resumes' : 'answers',
      LONG,
      async () => {
        const stage = await startStage(agent, TMUX);
        onTestFinished(stage.stop, PATIENCE_MS);
        const request = { sandbox: true, env: yoloAsRoot };
        const run = await (isMain ? commitsAndIsKeptIn(stage, request) : stage.launch(request));
        const first = stage.script({ text: 'Inside.' });
        expect(
          await run
            .ask(first, { timeoutMs: PATIENCE_MS })
            .catch(async (error) => `${error}\n${await run.capture()}`),
        ).toBe('Inside.');
        if (!isMain) return;
        await run.kill();
        const again = await run.resume({ env: yoloAsRoot });
        while ((await stage.settle(again)).question) await again.allow();
        expect(await again.ask(stage.script({ text: 'Back.' }))).toBe('Back.');
        expect([again.snapshot.sandbox, stage.model.turns.at(-1).history]).toEqual([
          'sandbox',
          expect.stringContaining(first),
        ]);
      },
    );
  });
}

describeWith(
  { ...agentNeeds('claude'), ...TMUX.needs, ...PODMAN_NEEDS },
  'claude in a container',
  () => {
    test('commits, cannot write outside, and answers', LONG, async () => {
      let engine: ReturnType<typeof startPodman>;
      const start = (sandbox) => {
        engine = startPodman(
          sandbox,
          ['bash', 'git', ['claude', realpathSync(programOf('claude'))]],
          'host',
        );
        return TMUX.start(sandbox);
      };
      const stage = await startStage('claude', { ...TMUX, start });
      onTestFinished(stage.stop, PATIENCE_MS);
      const run = await commitsAndIsKeptIn(stage, {
        container: IMAGE,
        env: { ...stage.account, ...yoloAsRoot, SHELL: '/bin/bash' },
      });
      await run.kill();
      expect(engine.containers()).toEqual([]);
    });
  },
);
