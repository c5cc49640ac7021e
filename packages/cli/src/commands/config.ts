import { approve, configPaths, getConfigValue, loadConfig, setConfigValue } from '@spawn-ai/config';
import { SpawnError } from '@spawn-ai/core';
import { absoluteDirectory, printable } from '@spawn-ai/core/internal';
import type { Command } from 'commander';
import { askApproval, showApproval } from '../input/approval.js';
import { type JsonOption, notice, print, printJson, report } from '../output/print.js';
import { withJson, withYes } from './shared-options.js';

const here = () => ({ cwd: absoluteDirectory(), env: process.env });

async function get(key: string | undefined, options: JsonOption): Promise<void> {
  const value = await getConfigValue(key, here());
  if (options.json) return printJson(value);
  if (value === undefined) {
    notice(`${key} is not set.`);
    process.exitCode = 1;
  } else if (typeof value !== 'object') print(String(value));
  else print((await import('../output/yaml.js')).toYaml(value));
}

async function set(key: string, value: string, options: JsonOption & { project?: boolean }) {
  const file = await setConfigValue(key, value, { ...here(), project: options.project });
  report(options, { file }, () => printable(`Set ${key} in ${file}.`));
}

function path(options: JsonOption): void {
  const { user, project = null } = configPaths(here());
  // Standard output holds one path, for `$EDITOR "$(spawn-ai config path)"`.
  report(options, { user, project }, () => user);
  if (project && !options.json) notice(`the project's file is ${project}`);
}

async function approveProject(options: JsonOption & { yes?: boolean }): Promise<void> {
  const { pending } = await loadConfig(here());
  if (!pending) return report(options, { approved: null }, () => 'Nothing waits for approval.');
  if (options.yes) showApproval(pending);
  else if (!(await askApproval(pending))) {
    throw new SpawnError(
      'needs-approval',
      printable(`${pending.file} was not approved. Answer y in a terminal, or pass --yes.`),
    );
  }
  await approve(pending, process.env);
  report(options, { approved: pending.file }, () => printable(`Approved ${pending.file}.`));
}

/** Adds `config` and its commands. */
export function addConfig(program: Command): void {
  const config = program.command('config').description('get, set, find and approve the config');
  const add = (usage: string, description: string) =>
    withJson(config.command(usage).description(description));
  add('get [KEY]', 'print the value in force of a dotted key, or the whole config').action(get);
  add('set <KEY> <VALUE>', 'set a dotted key, and keep the comments')
    .option('--project', "write the project's .spawn-ai.yaml, not your own file")
    .action(set);
  add('path', 'print where your file is').action(path);
  withYes(add('approve', "review and approve the project's file")).action(approveProject);
}
