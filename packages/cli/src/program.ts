import { Command } from 'commander';
import { answer, ask } from './commands/ask.js';
import { config } from './commands/config.js';
import { doctor } from './commands/doctor.js';
import { events } from './commands/events.js';
import { agents, completions, methods, skill } from './commands/information.js';
import { capture, show, watch } from './commands/inspect.js';
import { kill } from './commands/kill.js';
import { down, up } from './commands/layout.js';
import { list, status } from './commands/list.js';
import { materialize } from './commands/materialize.js';
import { mcp } from './commands/mcp.js';
import { prune } from './commands/prune.js';
import { allow, deny, interrupt } from './commands/questions.js';
import { adopt, resume } from './commands/resume.js';
import { run } from './commands/run.js';
import { send } from './commands/send.js';
import { attach, rename } from './commands/steer.js';
import { wait } from './commands/wait.js';
import { worktree } from './commands/worktree.js';
import type { Commands } from './declare/command.js';
import { addCommand } from './declare/parser.js';
import { write } from './output/print.js';

/** Every command, under its heading in the help. */
export const COMMANDS: Record<string, Commands> = {
  'Start:': { run, resume, adopt, up, down, materialize },
  'Look:': { list, status, show, capture, watch, wait, events },
  'Steer:': { ask, answer, send, allow, deny, interrupt, attach, rename, kill, prune, worktree },
  'Set up:': { doctor, config, methods, agents, completions, skill, mcp },
};

const AFTERWORD = `
"run" is the default command; "spawn-ai run --help" lists its options.
RUN is a run's id, the start of an id, or a name.

Examples:
  spawn-ai claude 'Fix the flaky test.' --name fix   an agent, in a new tab of this terminal
  spawn-ai ask fix 'What was the cause?'             print its answer
  spawn-ai -T pane-h --name tests -- npm test        any command, beside this pane
  spawn-ai wait tests                                exit with its exit code

Exit codes: 2 bad usage or input, 124 timeout, 126 not executable, 127 not found, 1 other failures.`;

/** The parser of the command line. */
export function buildProgram(version: string): Command {
  const program = new Command('spawn-ai')
    .description('Start AI coding agents, or any command, in terminal tabs, windows and panes.')
    .version(version)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => void write(1, text),
      writeErr: (text) => void write(2, text),
      outputError() {},
    })
    .configureHelp({
      subcommandTerm: (command) => [command.name(), ...command.aliases()].join(', '),
    })
    .addHelpText('after', AFTERWORD);
  for (const [heading, commands] of Object.entries(COMMANDS)) {
    program.commandsGroup(heading);
    for (const [name, command] of Object.entries(commands)) addCommand(program, name, command);
  }
  return program.helpCommand('help [COMMAND]', "show a command's help");
}
