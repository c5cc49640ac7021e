import { expect } from 'vitest';
import * as z from 'zod';
import { LONG_ANSWER, PATIENCE_MS } from '../stage.js';

export const ANSWER_CASES = [
  {
    title: 'an API error is a turnError, until the next turn',
    main: true,
    async check({ script, settle }, run) {
      const marker = script({ status: 400, text: 'Quota gone' });
      const failure = await run.ask(marker).catch((error) => error);
      expect(failure).toMatchObject({
        code: 'turn-failed',
        message: expect.stringContaining('Quota gone'),
      });
      expect((await settle(run)).turnError).toContain('Quota gone');
      expect(await run.ask(script({ text: 'Back.' }))).toBe('Back.');
      expect((await run.status()).turnError).toBe(null);
    },
  },
  {
    title: 'a missing login and a rate limit are turnErrors too',
    async check({ agent, script, settle }, run) {
      // The others try a rate limit again for minutes, and are working meanwhile.
      for (const status of ['claude', 'codex'].includes(agent) ? [401, 429] : [401]) {
        const failure = await run
          .ask(script({ status, text: 'Not now' }), { timeoutMs: PATIENCE_MS })
          .catch((error) => error);
        expect(failure.code).toBe('turn-failed');
        expect((await settle(run)).turnError).toMatch(/Not now|401|429|log ?in|quota/i);
      }
    },
  },
  {
    title: 'ask gives a typed value, and asks again with the validation error',
    async check({ model, script }, run) {
      model.script('cannot be used: count', { text: 'Sorry:\n\n```json\n{"count": 3}\n```' });
      const schema = z.object({ count: z.number() });
      expect(await run.ask(script({ text: '{"count": "three"}' }), { schema })).toEqual({
        count: 3,
      });
    },
  },
  {
    title: 'a subagent in the background keeps it working',
    only: ['claude'],
    async check({ script, stall, received, settle }, run) {
      const { marker, release } = stall('after');
      const input = { description: 'Look around', prompt: marker, run_in_background: true };
      await run.send(script({ tool: { name: 'Agent', input } }));
      await received(marker);
      const early = run.wait({ until: 'idle', timeoutMs: 6000 });
      await expect(early).rejects.toMatchObject({ code: 'timeout' });
      release();
      expect((await settle(run)).activity).toBe('idle');
    },
  },
  {
    title: 'a long answer comes byte for byte, also after the end',
    main: true,
    async check({ launcher, script }, run) {
      expect(await run.ask(script({ text: LONG_ANSWER }))).toBe(LONG_ANSWER);
      const { agentSession } = await run.status();
      expect(await run.kill()).toMatchObject({ state: 'exited', agentSession });
      expect(await (await launcher.getRun(run.id)).answer()).toBe(LONG_ANSWER);
    },
  },
];
