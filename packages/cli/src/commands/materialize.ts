import { materialize, SpawnError } from '@spawn-ai/core';
import type { Command } from 'commander';
import { argvOf } from '../input/arguments.js';
import { pairs, repeated } from '../input/values.js';
import { type JsonOption, report } from '../output/print.js';
import { withJson } from './shared-options.js';

function write(argv: string[], options: JsonOption & { cwd?: string; env?: string[] }): void {
  if (argv.length === 0) {
    throw new SpawnError('invalid-input', 'there is no command. Give one after "--".');
  }
  const env = options.env && pairs('--env', options.env);
  const spec = materialize({ argv, cwd: options.cwd ?? '.', env });
  report(options, spec, () => spec.line);
}

/** Adds `materialize`. */
export function addMaterialize(program: Command): void {
  const command = program
    .command('materialize')
    .description('write a spec, and print a line that runs it once in any shell')
    .usage('[options] -- ARGV...')
    .argument('[ARGV...]')
    .option('--cwd <DIR>', 'the working directory')
    .option('-e, --env <KEY=VALUE>', 'add a variable; repeatable', repeated);
  withJson(command).action((_argv, options) => write(argvOf(command), options));
}
