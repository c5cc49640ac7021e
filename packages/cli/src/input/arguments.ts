import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { SpawnError } from '@spawn-ai/core';
import { didYouMean, quoted } from '@spawn-ai/core/internal';
import type { Command } from 'commander';

/** Refuses arguments that Node has had to alter. Only Linux can tell. */
export function checkArguments(args: string[]): void {
  if (process.platform !== 'linux' || !args.some((arg) => arg.includes('\ufffd'))) return;
  if (isUtf8(readFileSync('/proc/self/cmdline'))) return;
  throw new SpawnError(
    'invalid-input',
    'an argument is not UTF-8, so it would not arrive unchanged. Convert it, or use --prompt-file with --prompt-encoding.',
  );
}

/** A command's ARGV. It must follow `--`, so that a mistyped command is never launched. */
export function argvOf({ args, parent }: Command): string[] {
  const [first] = args;
  if (first === undefined || process.argv.at(-args.length - 1) === '--') return args;
  const commands = parent?.commands.map((command) => command.name()) ?? [];
  const leads = process.argv.slice(2).find((word) => !word.startsWith('-')) === first;
  const remedy = commands.includes(first)
    ? ' Put the command before its options.'
    : `${leads ? didYouMean(first, commands) : ''} A program goes after "--", and a prompt after --prompt.`;
  throw new SpawnError('invalid-input', `unexpected word ${quoted(first)}.${remedy}`);
}
