import { describeWith } from '@spawn-ai/conformance';
import { createLauncher } from 'spawn-ai';
import { expect, onTestFinished, test } from 'vitest';
import { agentNeeds, REAL_AGENTS } from './installed.js';
import { TMUX } from './places.js';
import { PATIENCE_MS, startStage } from './stage.js';

const FORKS = ['claude', 'codex', 'qwen', 'opencode'];
const patiently = { wait: true, timeoutMs: PATIENCE_MS };

for (const agent of REAL_AGENTS) {
  describeWith(
    { ...agentNeeds(agent), ...TMUX.needs },
    `${agent} after its tmux server is killed`,
    () => {
      test('comes back with its own conversation, and takes a prompt', {
        timeout: 4 * PATIENCE_MS,
      }, async () => {
        const stage = await startStage(agent, TMUX);
        onTestFinished(stage.stop, PATIENCE_MS);
        const { script, model, terminal } = stage;
        const historyAt = (marker) =>
          model.turns.findLast(({ text }) => text.includes(marker)).history;
        const [first, other, next, forked] = [
          script(),
          script(),
          script({ text: 'Back.' }),
          script({ text: 'Forked.' }),
        ];
        const run = await stage.launch({ name: 'mine' });
        await run.ask(first, { timeoutMs: PATIENCE_MS });
        // Aider has one history for a repository.
        if (agent !== 'aider')
          await stage.launcher.ask({ ...stage.request, prompt: other, timeoutMs: PATIENCE_MS });
        const { agentSession } = await run.status();

        const { resumeAll } = createLauncher({ env: await terminal.restart() });
        const { resumed, failed } = await resumeAll({ prompt: next });
        expect([resumed.map(({ snapshot }) => snapshot.name), failed]).toEqual([['mine'], []]);
        expect(await resumed[0].answer(patiently)).toBe('Back.');
        expect(historyAt(next)).toContain(first);
        expect(historyAt(next)).not.toContain(other);
        expect((await resumed[0].status()).agentSession).toBe(agentSession);
        if (!FORKS.includes(agent)) return;

        const fork = await resumed[0].resume({ fork: true, prompt: forked });
        expect(await fork.answer(patiently)).toBe('Forked.');
        expect(historyAt(forked)).toContain(next);
        expect((await fork.status()).agentSession).not.toBe(agentSession);
      });
    },
  );
}
