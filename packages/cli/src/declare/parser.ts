import { Argument, type Command, Option } from 'commander';
import { operandsOf } from '../input/arguments.js';
import { type AnyCommand, flagOf } from './command.js';
import { readOptions, type Typed } from './read-options.js';

/** Adds a declared command to commander, which splits the words and writes the help. */
export function addCommand(parent: Command, name: string, declared: AnyCommand): void {
  const { summary, description, usage, examples, operands = [], operand, action } = declared;
  const { options = {}, commands = {} } = declared;
  const command = parent
    .command(name)
    .summary(summary)
    .description(description ?? summary);
  if (declared.aliases) command.aliases(declared.aliases);
  if (usage) command.usage(usage);
  if (examples) command.addHelpText('after', ['\nExamples:', ...examples].join('\n  '));
  for (const text of operands) {
    const { help, words } = (text === operands.at(-1) && operand) || {};
    const argument = new Argument(text, help);
    command.addArgument(words ? argument.choices(words) : argument);
  }

  const typed: Typed = {};
  for (const [key, { help, short, value, group }] of Object.entries(options)) {
    const option = new Option(
      [short && `-${short},`, flagOf(key), value].filter(Boolean).join(' '),
      help,
    );
    if (group) command.optionsGroup(group);
    command.addOption(option).on(`option:${option.name()}`, (text?: string) => {
      typed[key] = [...(typed[key] ?? []), text ?? true];
    });
  }
  command.helpOption('-h, --help', 'display help for command');

  for (const [word, child] of Object.entries(commands)) addCommand(command, word, child);
  if (!action) return;
  command.action(async () => {
    const words =
      operands[0] === '[ARGV...]' ? [await operandsOf(command, typed)] : command.processedArgs;
    await Reflect.apply(action, declared, [readOptions(options, typed), ...words]);
  });
}
