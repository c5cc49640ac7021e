import { loadConfig } from '@spawn-ai/config';
import { readRecords, spellingsOf } from '@spawn-ai/core/internal';
import { listAgents, listMethods } from '@spawn-ai/library';
import { branchNames } from '@spawn-ai/worktree';
import { loadCommands } from '../command-table.js';
import { type AnyCommand, flagOf } from '../declare/command.js';
import { print } from '../output/print.js';

const branches = () => branchNames({ cwd: process.cwd(), env: process.env });

/** The values that are known only at run time, by the name of an option's value or an operand. */
const SOURCES: Record<string, () => Promise<string[]>> = {
  METHOD: async () => listMethods().flatMap((info) => spellingsOf(info).map(([word]) => word)),
  AGENT: async () => (await listAgents()).map(({ name }) => name),
  RUN: async () => readRecords(process.env).map(({ name }) => name),
  BRANCH: async () => (await branches()).checkedOut,
  REF: async () => (await branches()).known,
  async LAYOUT() {
    const { config } = await loadConfig({ cwd: process.cwd(), env: process.env });
    return Object.keys(config.layouts ?? {});
  },
};

const valuesFor = (name = '') => SOURCES[name.replace(/\W/g, '')]?.() ?? [];

async function candidates(
  { commands, options = {}, operands = [], operand }: Partial<AnyCommand>,
  words: string[],
  current: string,
): Promise<readonly string[]> {
  if (commands) {
    const [word = ''] = words;
    const named =
      commands[word] ?? Object.values(commands).find(({ aliases }) => aliases?.includes(word));
    if (named) return candidates(named, words.slice(1), current);
    const listing = words.length === 0 && !current.startsWith('-');
    if (!commands.run) return Object.keys(commands);
    return listing
      ? [...Object.keys(commands), ...(await valuesFor('AGENT'))]
      : candidates(commands.run, words, current);
  }
  const takingValue = (word?: string) =>
    Object.entries(options).find(
      ([key, { short, value }]) =>
        value?.startsWith('<') && (word === flagOf(key) || word === `-${short}`),
    )?.[1];
  const option = takingValue(words.at(-1));
  // An option's branch needs no worktree yet.
  if (option) return option.words ?? valuesFor(option.value?.replace('BRANCH', 'REF'));
  if (current.startsWith('-')) return Object.keys(options).map(flagOf);
  const given = words.filter((word, at) => !word.startsWith('-') && !takingValue(words[at - 1]));
  const next = operands[given.length] ?? operands.find((name) => name.includes('...'));
  return (next && operand?.words) || valuesFor(next);
}

/** Prints what the last of the words could become. With no answer, the shell offers files. */
export async function complete(words: string[]): Promise<void> {
  const before = words.slice(0, -1);
  // Bash passes the word with the backslashes that the user typed.
  const current = (words.at(-1) ?? '').replace(/\\(.)/g, '$1');
  if (before.includes('--')) return;
  const commands = Object.fromEntries((await loadCommands()).map((one) => [one.name, one.command]));
  const all = await candidates({ commands }, before, current).catch(() => []);
  print([...new Set(all)].filter((word) => word.startsWith(current)));
}
