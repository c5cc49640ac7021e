import { getRun } from '@spawn-ai/library';
import type { Command } from 'commander';
import { duration } from '../input/values.js';
import { type JsonOption, report } from '../output/print.js';
import { summaryOf } from '../output/status.js';
import { forEachRun } from './each-run.js';
import { withJson } from './shared-options.js';
import { namedRuns } from './wait.js';

async function attach(wanted: string, options: JsonOption): Promise<void> {
  const run = await getRun(wanted);
  await run.attach();
  report(options, options.json && (await run.status()), () => []);
}

async function rename(wanted: string, name: string, options: JsonOption): Promise<void> {
  const run = await getRun(wanted);
  await run.rename(name);
  report(options, run, () => []);
}

async function kill(names: string[], options: JsonOption & { grace?: number }): Promise<void> {
  const runs = await namedRuns(names);
  await forEachRun(runs, (run) => run.kill({ graceMs: options.grace }));
  report(options, names.length === 1 ? runs[0] : runs, () =>
    runs.map(({ snapshot }) => summaryOf(snapshot)),
  );
}

/** Adds `attach`, `rename` and `kill`. */
export function addSteering(program: Command): void {
  withJson(
    program
      .command('attach')
      .description('jump to a run, or show it in this terminal')
      .argument('<RUN>'),
  ).action(attach);
  withJson(
    program
      .command('rename')
      .description("change a run's name and title")
      .argument('<RUN>')
      .argument('<NAME>'),
  ).action(rename);
  withJson(
    program
      .command('kill')
      .description('end runs with all that they started, and close their panes')
      .argument('<RUN...>')
      .option(
        '--grace <SECONDS>',
        'how long a tool has before it is forced (default: 3)',
        duration,
      ),
  ).action(kill);
}
