import { SpawnError } from '@spawn-ai/core';
import type { LaunchRequest } from '@spawn-ai/library';
import type { Command } from 'commander';
import { approver } from '../input/approval.js';
import type { PromptOptions } from '../input/prompt.js';
import { pairs, repeated } from '../input/values.js';
import type { JsonOption } from '../output/print.js';

/** The options that `run` and `up` share. */
export interface StartOptions extends PromptOptions, JsonOption {
  method?: string;
  cwd?: string;
  env?: string[];
  login?: boolean;
  worktree?: string;
  worktreeAuto?: boolean;
  base?: string;
  yes?: boolean;
  dryRun?: boolean;
}

/** Adds `--json`. */
export function withJson(command: Command): Command {
  return command.option('--json', 'print one JSON value');
}

/** Adds `--yes`. */
export function withYes(command: Command): Command {
  return command.option('-y, --yes', "approve the project's .spawn-ai.yaml without asking");
}

/** Adds the options that say where a tool runs. */
export function withPlaceOptions(command: Command): Command {
  return command
    .optionsGroup('Where:')
    .option('-T, --method <METHOD>', 'the terminal and the place; see "spawn-ai methods"')
    .option('--cwd <DIR>', 'the working directory')
    .option('-e, --env <KEY=VALUE>', 'add a variable; repeatable', repeated)
    .option('--login', 'start through your login shell, for direnv, mise or nvm')
    .option('-w, --worktree <BRANCH>', "run in this branch's git worktree")
    .option('--worktree-auto', 'run in a new worktree, named after the prompt')
    .option('--base <REF>', 'where a new branch starts (default: HEAD)');
}

/** Adds the options that come last in the help. */
export function withGeneralOptions(command: Command): Command {
  command.optionsGroup('General:').option('--dry-run', 'check everything, and show the plan');
  return withJson(withYes(command)).helpOption('-h, --help', 'display help for command');
}

type Shared = 'method' | 'cwd' | 'env' | 'login' | 'worktree' | 'base' | 'vars' | 'approve';

/** The part of a request that the shared options give. */
export function sharedRequest(options: StartOptions): Pick<LaunchRequest, Shared> {
  const { method, cwd, login, worktree, worktreeAuto, base } = options;
  if (worktree !== undefined && worktreeAuto) {
    throw new SpawnError('invalid-input', 'give --worktree or --worktree-auto, not both.');
  }
  return {
    method,
    cwd,
    login,
    base,
    worktree: worktree ?? worktreeAuto,
    env: pairs('--env', options.env),
    vars: pairs('--prompt-var', options.promptVar),
    approve: approver(options),
  };
}
