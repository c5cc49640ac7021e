import { listAgents, listMethods, type MethodInfo } from '@spawn-ai/library';
import { Argument, type Command } from 'commander';
import bash from '../completion/bash.txt';
import fish from '../completion/fish.txt';
import zsh from '../completion/zsh.txt';
import { type JsonOption, print, report } from '../output/print.js';
import skill from '../skill.md';
import { withJson } from './shared-options.js';

const SCRIPTS = { bash, zsh, fish };

const OPENS: Record<string, string> = {
  auto: 'a tab of this terminal, else foreground, else detach',
  foreground: 'nothing: the tool takes this terminal',
  skip: 'nothing: prepares, and launches nothing',
  none: 'a terminal that nobody sees until "attach"',
  session: 'a session; METHOD:NAME names it',
  window: 'a desktop window',
  tab: 'a tab',
  'pane-h': 'a pane, side by side',
  'pane-v': 'a pane, stacked',
};

async function methods(options: JsonOption): Promise<void> {
  const { table } = await import('../output/table.js');
  const all = listMethods();
  const row = ({ name, aliases, backend, place, onExit }: MethodInfo) => [
    name,
    aliases.join(', '),
    backend ? onExit : '',
    OPENS[backend ? place : name] ?? '',
  ];
  report(options, all, () => [
    ...table([['METHOD', 'ALIAS', 'ON EXIT', 'OPENS'], ...all.map(row)]),
    '',
    'To leave the focus where it is, add -bg to a name or -b to an alias: tmux-window-bg, t-w-b.',
  ]);
}

async function agents(options: JsonOption): Promise<void> {
  const { table } = await import('../output/table.js');
  const all = await listAgents();
  const rows = all.map(({ name, command, path, options: flags }) => [
    name,
    flags.map((flag) => `--${flag}`).join(' '),
    path ?? `${command[0]} is not on PATH`,
  ]);
  report(options, all, () => table([['AGENT', 'OPTIONS', 'PROGRAM'], ...rows]));
}

/** Adds `methods`, `agents`, `completions` and `skill`. */
export function addInformation(program: Command): void {
  withJson(program.command('methods').description('list the methods for -T')).action(methods);
  withJson(program.command('agents').description('list the agents for -a')).action(agents);
  program
    .command('completions')
    .description("print a shell's completion script")
    .addArgument(new Argument('<SHELL>').choices(Object.keys(SCRIPTS)))
    .action((shell: keyof typeof SCRIPTS) => print(SCRIPTS[shell].trimEnd()));
  program
    .command('skill')
    .description('print instructions that teach an agent to delegate')
    .action(() => print(skill.trimEnd()));
}
