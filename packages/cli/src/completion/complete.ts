import { loadConfig } from '@spawn-ai/config';
import { readRecords, spellingsOf } from '@spawn-ai/core/internal';
import { listAgents, listMethods } from '@spawn-ai/library';
import type { Argument, Command } from 'commander';
import { print } from '../output/print.js';
import { buildProgram } from '../program.js';

type Source = () => readonly string[] | Promise<readonly string[]>;

const BY_PLACEHOLDER: Record<string, Source> = {
  METHOD: () => listMethods().flatMap((info) => spellingsOf(info).map(([word]) => word)),
  AGENT: async () => (await listAgents()).map(({ name }) => name),
  RUN: () => readRecords(process.env).map(({ name }) => name),
  STATE: () => ['running', 'exited', 'lost', 'unreachable'],
  ACTIVITY: () => ['idle', 'waiting'],
  async LAYOUT() {
    const { config } = await loadConfig({ cwd: process.cwd(), env: process.env });
    return Object.keys(config.layouts ?? {});
  },
};

const BY_FLAG: Record<string, string[]> = {
  '--on-exit': ['shell', 'hold', 'close'],
  '--on-exists': ['switch', 'new', 'kill'],
};

function nextArgument(command: Command, words: string[]): Argument | undefined {
  const { operands } = command.parseOptions(words);
  const last = command.registeredArguments.at(-1);
  return command.registeredArguments[operands.length] ?? (last?.variadic ? last : undefined);
}

async function candidates(
  command: Command,
  words: string[],
  current: string,
): Promise<readonly string[]> {
  const named = command.commands.find((one) => one.name() === words[0]);
  if (named) return candidates(named, words.slice(1), current);
  if (command.commands.length > 0) {
    const run = command.commands.find((one) => one.name() === 'run');
    const listing = words.length === 0 && !current.startsWith('-');
    if (listing || !run) return command.commands.map((one) => one.name());
    return candidates(run, words, current);
  }
  const previous = words.at(-1);
  const option = command.options.find(
    ({ long, short, required }) => required && previous && [long, short].includes(previous),
  );
  if (option) {
    const placeholder = /<(\w+)>/.exec(option.flags)?.[1] ?? '';
    return BY_FLAG[option.long ?? ''] ?? BY_PLACEHOLDER[placeholder]?.() ?? [];
  }
  if (current.startsWith('-')) return command.options.flatMap(({ long }) => long ?? []);
  const argument = nextArgument(command, words);
  return argument?.argChoices ?? BY_PLACEHOLDER[argument?.name() ?? '']?.() ?? [];
}

/** Prints what the last of the words could become. With no answer, the shell offers files. */
export async function complete(words: string[]): Promise<void> {
  const before = words.slice(0, -1);
  // Bash passes the word with the backslashes that the user typed.
  const current = (words.at(-1) ?? '').replace(/\\(.)/g, '$1');
  if (before.includes('--')) return;
  const all = await candidates(buildProgram(''), before, current).catch(() => []);
  print([...new Set(all)].filter((word) => word.startsWith(current)));
}
