import { isatty } from 'node:tty';
import { down, planUp, type UpRequest, up } from '@spawn-ai/library';
import type { Command } from 'commander';
import { readPrompt, withPromptOptions } from '../input/prompt.js';
import { plansText } from '../output/plans.js';
import { type JsonOption, notice, report } from '../output/print.js';
import { reveal } from '../output/started.js';
import { summaryOf } from '../output/status.js';
import { guardSignals } from '../signals.js';
import {
  type StartOptions,
  sharedRequest,
  withGeneralOptions,
  withJson,
  withPlaceOptions,
} from './shared-options.js';

type UpOptions = StartOptions & Pick<UpRequest, 'onExists'>;
type DownOptions = JsonOption & { cwd?: string; worktree?: string };

async function openLayout(layout: string | undefined, options: UpOptions): Promise<void> {
  const { onExists, json } = options;
  const request = {
    ...sharedRequest(options),
    layout,
    onExists,
    prompt: await readPrompt(options),
  };
  if (options.dryRun) {
    const plans = await planUp(request);
    return report(options, plans, () => plansText(plans));
  }
  const { name, runs, existed, focus, background, session } = await up({
    ...request,
    signal: guardSignals().signal,
  });
  for (const message of runs.flatMap((run) => run.notices)) notice(message);
  if (existed) notice(`the layout ${name} is up already.`);
  report(options, runs, () => runs.map((run) => (isatty(1) ? summaryOf(run.snapshot) : run.id)));
  if (session !== null) await reveal(focus, !background && !json);
}

async function closeLayout(layout: string | undefined, options: DownOptions): Promise<void> {
  // It may be closing the very pane that it runs in.
  process.on('SIGHUP', () => {});
  const closed = await down({ layout, cwd: options.cwd, worktree: options.worktree });
  if (closed.length === 0)
    notice(`${layout === undefined ? 'no layout is' : `${layout} is not`} up here.`);
  report(options, closed, () => closed.map(summaryOf));
}

/** Adds `up` and `down`. */
export function addLayouts(program: Command): void {
  const opener = program
    .command('up')
    .description('open a layout of tabs and panes')
    .argument(
      '[LAYOUT]',
      'a name from the config or a .yaml file (default: the only one, or "default")',
    );
  withPromptOptions(
    withPlaceOptions(opener).option(
      '--on-exists <WHAT>',
      'when it is up already: switch, new or kill',
    ),
  );
  withGeneralOptions(opener).action(openLayout);

  withJson(
    program
      .command('down')
      .description("close a layout's panes")
      .argument('[LAYOUT]', 'a name or a .yaml file (default: all that are up here)')
      .option('--cwd <DIR>', 'the directory that it is up for')
      .option('-w, --worktree <BRANCH>', "only the one in this branch's worktree"),
  ).action(closeLayout);
}
