import type { RunState, RunStatus } from '@spawn-ai/core';
import { printable } from '@spawn-ai/core/internal';
import { getRun, listRuns } from '@spawn-ai/library';
import type { Command } from 'commander';
import { commaList } from '../input/values.js';
import { type JsonOption, notice, print, printJson, report } from '../output/print.js';
import { ageOf, placeOf, stateOf } from '../output/status.js';
import { withJson } from './shared-options.js';

const HEADINGS = ['ID', 'NAME', 'STATE', 'ACTIVITY', 'METHOD', 'AGE', 'DIRECTORY'];

async function list(options: JsonOption & { state?: RunState[]; parent?: string }) {
  const runs = await listRuns({ state: options.state, parent: options.parent });
  if (options.json) return printJson(runs);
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
}

async function show(wanted: string, options: JsonOption) {
  const { snapshot } = await getRun(wanted);
  const known = Object.entries(snapshot).filter(([, value]) => value !== null);
  report(options, snapshot, () =>
    known.map(([key, value]) => printable(`${key.padEnd(10)} ${value}`)),
  );
}

async function capture(wanted: string, options: JsonOption & { all?: boolean }) {
  const run = await getRun(wanted);
  const text = await run.capture({ all: options.all });
  report(options, { ...run.snapshot, text }, () => text);
}

/** Adds `list`, `show`, `capture` and `watch`. */
export function addInspection(program: Command): void {
  withJson(
    program
      .command('list')
      .description('list the runs, oldest first')
      .option('--state <STATE>', 'running, exited, lost or unreachable; repeatable', commaList)
      .option('--parent <RUN>', 'only the runs that this run started'),
  ).action(list);
  withJson(program.command('show').description("show a run's status").argument('<RUN>')).action(
    show,
  );
  withJson(
    program
      .command('capture')
      .description("print a run's screen, also after its end")
      .argument('<RUN>')
      .option('--all', 'the scrollback too'),
  ).action(capture);
  program
    .command('watch')
    .description('a live list of runs: Enter jumps, s sends, x kills, q quits')
    .action(async () => (await import('../watch/watch.js')).watch());
}
