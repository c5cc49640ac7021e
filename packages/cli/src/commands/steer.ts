import { codeOf, reasonOf } from '@spawn-ai/core/internal';
import { getRun } from '@spawn-ai/library';
import { defineCommand } from '../declare/command.js';
import { duration } from '../input/values.js';
import { notice, report } from '../output/print.js';
import { summaryOf } from '../output/status.js';
import { forEachRun, namedRuns } from './each-run.js';
import { json } from './shared-options.js';

export const attach = defineCommand({
  summary: 'jump to a run, or show it in this terminal',
  operands: ['<RUN>'],
  options: { json },
  async action(options, wanted) {
    const run = await getRun(wanted);
    await run.attach();
    report(options, options.json && (await run.status()), () => []);
  },
});

export const rename = defineCommand({
  summary: "change a run's name and title",
  operands: ['<RUN>', '<NAME>'],
  options: { json },
  async action(options, wanted, name) {
    const run = await getRun(wanted);
    await run.rename(name);
    await getRun(name).catch((error) => {
      if (codeOf(error) === 'ambiguous-run') notice(reasonOf(error));
    });
    report(options, run, () => []);
  },
});

export const kill = defineCommand({
  summary: 'end runs with all that they started, and close their panes',
  operands: ['<RUN...>'],
  options: {
    grace: {
      value: '<SECONDS>',
      parse: duration,
      help: 'how long a tool has before it is forced (default: 3)',
    },
    json,
  },
  async action(options, names) {
    const runs = await namedRuns(names);
    await forEachRun(runs, (run) => run.kill({ graceMs: options.grace }));
    for (const message of runs.flatMap(({ notices }) => notices)) notice(message);
    report(options, names.length === 1 ? runs[0] : runs, () =>
      runs.map(({ snapshot }) => summaryOf(snapshot)),
    );
  },
});
