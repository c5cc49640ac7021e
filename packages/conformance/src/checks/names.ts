import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Backend, Run } from '@spawn-ai/core';
import { expect } from 'vitest';
import type { Check } from '../check.js';
import { methodsAt, type Stage } from '../stage.js';
import { soon } from './assertions.js';

// Each is code to some terminal's parser. Control characters show as their pictures.
const TITLES: [given: string, shown?: string][] = [
  ['#S #{pane_id} ## %n ^A'],
  ['-n it\'s "x" $HOME \\(1) \\n;'],
  ['한글 é'],
  ['a\x1b]2;b\x07\nc', 'a␛]2;b␇␊c'],
];

async function expectTitle(stage: Stage, run: Run, title: string): Promise<void> {
  const titles = async () => [await stage.need('title')(stage.ref(run))].flat();
  await soon(titles, 'the title').toContain(title);
}

function titleCheck(method: string): Check {
  return {
    title: `${method} shows a title as text`,
    async run(stage) {
      stage.need('title');
      const { beside } = await stage.anchor();
      const place = stage.spy.backend.methods[method]?.place;
      const request = {
        method,
        beside: place === 'tab' || place === 'pane-h' ? beside : undefined,
      };
      const file = join(stage.sandbox.dir, 'f');
      for (const [title, shown] of [[`#(touch ${file})`], [`$(touch ${file})`], ...TITLES]) {
        const run = await stage.launch({ ...request, title });
        await expectTitle(stage, run, shown ?? title);
        await run.kill();
      }
      expect(existsSync(file), 'a title was run as a command').toBe(false);
    },
  };
}

function sessionChecks(method: string): Check[] {
  return [
    {
      title: 'sessions with odd and similar names are found again, and kept apart',
      async run(stage) {
        const runs: Run[] = [];
        for (const session of ['job-two', 'job', 'a.b:c', "-it's #S é;"]) {
          runs.push(await stage.launch({ method: `${method}:${session}` }));
        }
        if (stage.terminal.location) {
          const places = await Promise.all(
            runs.map((run) => stage.need('location')(stage.ref(run))),
          );
          expect(new Set(places.map(({ session }) => session)).size, 'sessions').toBe(runs.length);
        }
        for (const run of runs.reverse()) {
          const found = await stage.launcher().getRun(run.id);
          expect((await found.status()).state).toBe('running');
          expect(await stage.pane(run).exists(), 'exists() of an open pane').toBe(true);
          await found.kill();
        }
      },
    },
    {
      title: 'a session that exists gets a new tab',
      async run(stage) {
        const location = stage.need('location');
        const launch = async () => stage.ref(await stage.launch({ method: `${method}:x.y #S` }));
        const refs = [await launch(), await launch()];
        const [first, second] = [await location(refs[0]), await location(refs[1])];
        expect(second.session).toBe(first.session);
        expect(second.tab).not.toBe(first.tab);
      },
    },
  ];
}

/** Titles and session names stay text. */
export function nameChecks(backend: Backend): Check[] {
  return [
    ...methodsAt(backend, 'session', 'window', 'tab', 'pane-h').map(titleCheck),
    ...methodsAt(backend, 'session').flatMap(sessionChecks),
    {
      title: 'rename gives the run a name that other launchers find',
      async run(stage) {
        const run = await stage.launch({ name: 'before' });
        await run.rename('after');
        expect((await stage.launcher().getRun('after')).id).toBe(run.id);
      },
    },
    {
      title: 'rename shows the name as text, on that pane only',
      capabilities: ['rename'],
      async run(stage) {
        stage.need('title');
        const [run, other] = [await stage.launch(), await stage.launch({ title: 'other' })];
        await run.rename('renamed');
        await expectTitle(stage, run, 'renamed');
        for (const [given, shown = given] of TITLES) {
          await stage.pane(run).setTitle?.(shown);
          await expectTitle(stage, run, shown);
        }
        await expectTitle(stage, other, 'other');
      },
    },
  ];
}
