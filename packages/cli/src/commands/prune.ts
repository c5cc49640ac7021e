import { SpawnError } from '@spawn-ai/core';
import { printable } from '@spawn-ai/core/internal';
import { pruneRuns, pruneWorktrees } from '@spawn-ai/library';
import type { Command } from 'commander';
import { approver } from '../input/approval.js';
import { duration } from '../input/values.js';
import { type JsonOption, report } from '../output/print.js';
import { withJson, withYes } from './shared-options.js';

interface Options extends JsonOption {
  olderThan?: number;
  unreachable?: boolean;
  worktrees?: boolean;
  dryRun?: boolean;
  yes?: boolean;
}

async function prune(options: Options): Promise<void> {
  const { olderThan: olderThanMs, unreachable, dryRun } = options;
  const verb = dryRun ? 'Would remove' : 'Removed';
  if (!options.worktrees) {
    const runs = await pruneRuns({ olderThanMs, unreachable, dryRun });
    return report(options, runs, () =>
      runs.length > 0
        ? runs.map(({ name, id }) => `${verb} ${name} (${id}).`)
        : 'There are no finished runs to remove.',
    );
  }
  if (olderThanMs !== undefined || unreachable) {
    throw new SpawnError(
      'invalid-input',
      '--older-than and --unreachable are for runs. Leave them out with --worktrees.',
    );
  }
  const result = await pruneWorktrees({ dryRun, approve: approver(options) });
  const lines = [
    ...result.removed.map(({ path, branch }) => `${verb} ${path} (${branch}).`),
    ...result.kept.map(({ path, branch, reason }) => `Kept ${path} (${branch}): ${reason}`),
  ];
  report(options, result, () =>
    lines.length > 0
      ? lines.map(printable)
      : 'This repository has no worktrees that spawn-ai made.',
  );
}

/** Adds `prune`. */
export function addPrune(program: Command): void {
  const command = program
    .command('prune')
    .description('remove finished runs, or worktrees that hold no work')
    .option('--older-than <TIME>', 'keep more recent runs; such as 90m or 7d', duration)
    .option('--unreachable', 'also forget the runs whose host does not answer')
    .option(
      '--worktrees',
      "remove this repository's worktrees instead, where nothing would be lost",
    )
    .option('--dry-run', 'only say what would go');
  withJson(withYes(command)).action(prune);
}
