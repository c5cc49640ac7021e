import type { RunStatus } from '@spawn-ai/core';
import { listed, printable, RUN_STATES } from '@spawn-ai/core/internal';
import { getRun, listRuns } from '@spawn-ai/library';
import { defineCommand } from '../declare/command.js';
import { notice, print, printJson, report } from '../output/print.js';
import { ageOf, placeOf, stateOf } from '../output/status.js';
import { json } from './shared-options.js';

const HEADINGS = ['ID', 'NAME', 'STATE', 'ACTIVITY', 'METHOD', 'AGE', 'DIRECTORY'];

export const list = defineCommand({
  summary: 'list the runs, oldest first',
  options: {
    state: {
      value: '<STATE>',
      words: RUN_STATES,
      repeatable: true,
      help: `${listed(RUN_STATES)}; repeatable`,
    },
    parent: { value: '<RUN>', help: 'only the runs that this run started' },
    json,
  },
  async action({ json, ...filter }) {
    const runs = await listRuns(filter);
    if (json) return printJson(runs);
    if (runs.length === 0) return notice('there are no runs to list.');
    const { cut, table } = await import('../output/table.js');
    const row = (run: RunStatus) => [
      run.id,
      cut(run.name, 40),
      stateOf(run),
      run.activity === 'unknown' ? '-' : run.activity,
      run.method,
      ageOf(run),
      placeOf(run),
    ];
    print(table([HEADINGS, ...runs.map(({ snapshot }) => row(snapshot))]));
  },
});

export const show = defineCommand({
  summary: "show a run's status",
  operands: ['<RUN>'],
  options: { json },
  async action(options, wanted) {
    const { snapshot } = await getRun(wanted);
    const { question } = snapshot;
    const asked =
      question && `${question.id} (${question.kind}): ${question.text.replaceAll('\n', ' / ')}`;
    const known = Object.entries({ ...snapshot, question: asked }).filter(
      ([, value]) => value !== null,
    );
    report(options, snapshot, () =>
      known.map(([key, value]) => printable(`${key.padEnd(12)} ${value}`)),
    );
  },
});

export const capture = defineCommand({
  summary: "print a run's screen, also after its end",
  operands: ['<RUN>'],
  options: { all: { help: 'the scrollback too' }, json },
  async action(options, wanted) {
    const run = await getRun(wanted);
    const text = await run.capture({ all: options.all });
    report(options, { ...run.snapshot, text }, () => text);
  },
});

export const watch = defineCommand({
  summary: 'a live list of runs: Enter jumps, s sends, x kills, q quits',
  action: async () => (await import('../watch/watch.js')).watch(),
});
