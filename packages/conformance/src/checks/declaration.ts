import type { Backend, Capability, Pane, Run } from '@spawn-ai/core';
import { expect } from 'vitest';
import type { Check } from '../check.js';
import { methodsAt, Skip, type Stage } from '../stage.js';
import { expectFailure } from './assertions.js';

const VERBS: Partial<Record<Capability, (keyof Pane)[]>> = {
  send: ['paste', 'write'],
  capture: ['capture'],
  scrollback: ['capture'],
  focus: ['focus'],
  attach: ['attachCommand'],
  rename: ['setTitle'],
  resize: ['resize'],
  zoom: ['zoom'],
};

const USES: [Capability, (run: Run) => Promise<unknown>][] = [
  ['send', (run) => run.send('hello')],
  ['capture', (run) => run.capture()],
  ['scrollback', (run) => run.capture({ all: true })],
  ['focus', (run) => run.focus()],
];

function refusals(backend: Backend): Check[] {
  const uses = USES.map(([capability, use]) => ({
    capability,
    attempt: async (stage: Stage) => use(await stage.launch()),
  }));
  for (const method of methodsAt(backend, 'pane-h', 'pane-v').slice(0, 1)) {
    const attempt = async (stage: Stage) =>
      stage.launch({ method, size: '30%', beside: (await stage.anchor()).beside });
    uses.push({ capability: 'size', attempt });
  }
  return uses
    .filter(({ capability }) => !backend.capabilities.includes(capability))
    .map(({ capability, attempt }) => ({
      title: `${capability}, which it does not declare, is refused as unsupported`,
      async run(stage) {
        await expectFailure(attempt(stage), 'unsupported');
      },
    }));
}

/** What a backend declares is true, and what it does not declare is refused. */
export function declarationChecks(backend: Backend): Check[] {
  return [
    {
      title: 'a pane has the verbs of every declared capability',
      async run(stage) {
        const pane = stage.pane(await stage.launch());
        const verbs = backend.capabilities.flatMap((capability) => VERBS[capability] ?? []);
        const absent = verbs.filter((verb) => typeof pane[verb] !== 'function');
        expect(absent, 'verbs that the pane lacks').toEqual([]);
        expect(await pane.exists(), 'exists() of an open pane').toBe(true);
      },
    },
    {
      title: 'detect finds no pane outside the terminal, and auto picks the terminal inside it',
      async run(stage) {
        stage.needCaller();
        const [nearest] = methodsAt(backend, 'tab', 'window');
        if (!nearest) throw new Skip('auto needs a tab or window method');
        expect(stage.spy.backend.detect?.(stage.sandbox.env)).toBeUndefined();
        const run = await stage.launch({ method: 'auto' });
        expect(run.snapshot.method).toBe(nearest);
      },
    },
    ...refusals(backend),
  ];
}
