import type { Backend, Run } from '@spawn-ai/core';
import { expect } from 'vitest';
import type { Check } from '../check.js';
import { methodsAt } from '../stage.js';
import { range } from './assertions.js';

function splitChecks(method: string, extent: 'width' | 'height'): Check[] {
  return [
    {
      title: `${method} opens beside the caller after the user has switched away`,
      async run(stage) {
        const [location, caller] = [stage.need('location'), stage.needCaller()];
        await stage.need('switchAway')();
        const run = await stage.launch({ method });
        expect(await location(stage.ref(run)), 'the place of the new pane').toEqual(
          await location(caller),
        );
      },
    },
    {
      title: `${method}-bg does not pull back a user who has switched away`,
      async run(stage) {
        const [focused, select] = [stage.need('focused'), stage.need('select')];
        stage.needCaller();
        const elsewhere = stage.ref(await stage.launch());
        await select(elsewhere);
        await stage.launch({ method: `${method}-bg` });
        expect(await focused(elsewhere), "the user's pane has the focus").toBe(true);
      },
    },
    {
      title: `${method} opens beside another run`,
      async run(stage) {
        const location = stage.need('location');
        const other = await stage.launch({ name: 'neighbour' });
        await stage.launch();
        const run = await stage.launch({ method, beside: 'neighbour' });
        expect(await location(stage.ref(run)), 'the place of the new pane').toEqual(
          await location(stage.ref(other)),
        );
      },
    },
    {
      title: `${method} gives the new pane its size`,
      capabilities: ['size'],
      async run(stage) {
        const geometry = stage.need('geometry');
        const { ref, beside } = await stage.anchor();
        const run = await stage.launch({ method, beside, size: '25%' });
        const [old, fresh] = [await geometry(ref), await geometry(stage.ref(run))];
        const share = fresh[extent] / (old[extent] + fresh[extent]);
        expect(Math.abs(share - 0.25), `its share is ${share}`).toBeLessThan(0.08);
      },
    },
  ];
}

function eightSplits(method: string): Check {
  return {
    title: `eight ${method} splits all fit, or move to a new tab with a notice`,
    async run(stage) {
      const [location, geometry] = [stage.need('location'), stage.need('geometry')];
      const { ref, beside } = await stage.anchor();
      const runs: Run[] = [];
      while (runs.length < 8) runs.push(await stage.launch({ method, beside }));
      const { tab } = await location(ref);
      for (const run of runs) {
        expect((await run.status()).state).toBe('running');
        const { width, height } = await geometry(stage.ref(run));
        expect(Math.min(width, height), 'the shorter side of a pane').toBeGreaterThan(0);
        const moved = (await location(stage.ref(run))).tab !== tab;
        if (moved) expect(run.notices, 'notices of a split that moved').not.toEqual([]);
      }
    },
  };
}

function tenAtOnce(title: string, method?: string): Check {
  return {
    title,
    async run(stage) {
      const runs = await Promise.all(
        range(10).map(() => stage.launch({ method: method ?? stage.method })),
      );
      expect(await stage.launcher().listRuns({ state: 'running' })).toHaveLength(10);
      const refs = new Set(runs.map((run) => JSON.stringify(stage.ref(run))));
      expect(refs.size, 'different panes').toBe(10);
      if (method && stage.terminal.location) {
        const places = await Promise.all(runs.map((run) => stage.need('location')(stage.ref(run))));
        expect(new Set(places.map(({ session }) => session)).size, 'sessions').toBe(1);
      }

      // Two launches that swapped their panes would close each other's.
      for (const run of runs.slice(0, 5)) await run.kill();
      for (const run of runs.slice(5)) expect((await run.status()).state).toBe('running');
    },
  };
}

/** Where panes go when the user, other runs and other launches are about. */
export function placementChecks(backend: Backend): Check[] {
  return [
    ...methodsAt(backend, 'pane-h').flatMap((method) => splitChecks(method, 'width')),
    ...methodsAt(backend, 'pane-v').flatMap((method) => splitChecks(method, 'height')),
    ...methodsAt(backend, 'pane-v', 'pane-h').slice(0, 1).map(eightSplits),
    tenAtOnce('ten launches at once give ten runs'),
    ...methodsAt(backend, 'session').map((method) =>
      tenAtOnce('ten launches at once share a session that did not exist', `${method}:crowd`),
    ),
  ];
}
