import { Command } from 'commander';
import { addConfig } from './commands/config.js';
import { addDoctor } from './commands/doctor.js';
import { addInformation } from './commands/information.js';
import { addInspection } from './commands/inspect.js';
import { addLayouts } from './commands/layout.js';
import { addMaterialize } from './commands/materialize.js';
import { addPrune } from './commands/prune.js';
import { addRun } from './commands/run.js';
import { addSend } from './commands/send.js';
import { addSteering } from './commands/steer.js';
import { addWait } from './commands/wait.js';
import { writeError, writeOutput } from './output/print.js';

const AFTERWORD = `
"run" is the default command; "spawn-ai run --help" lists its options.
RUN is a run's id, the start of an id, or a name.

Examples:
  spawn-ai -a claude --prompt-file task.md     an agent, in a new tab of this terminal
  spawn-ai -T t-p-h --name tests -- npm test   any command, beside this tmux pane
  spawn-ai send tests q                        type into it
  spawn-ai wait tests                          exit with its exit code

Exit codes: 2 bad usage or input, 124 timeout, 126 not executable, 127 not found, 1 other failures.`;

/** Every command, with its options and help. */
export function buildProgram(version: string): Command {
  const program = new Command('spawn-ai')
    .description('Start AI coding agents, or any command, in terminal tabs, windows and panes.')
    .version(version)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ writeOut: writeOutput, writeErr: writeError, outputError: () => {} })
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .addHelpText('after', AFTERWORD);
  for (const add of [addRun, addLayouts, addMaterialize]) add(program.commandsGroup('Start:'));
  for (const add of [addInspection, addWait]) add(program.commandsGroup('Look:'));
  for (const add of [addSend, addSteering, addPrune]) add(program.commandsGroup('Steer:'));
  for (const add of [addDoctor, addConfig, addInformation]) add(program.commandsGroup('Set up:'));
  return program.helpCommand('help [COMMAND]', "show a command's help");
}
