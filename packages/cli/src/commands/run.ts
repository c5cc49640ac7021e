import type { Command } from 'commander';
import { argvOf } from '../input/arguments.js';
import { withPromptOptions } from '../input/prompt.js';
import { positiveInteger, repeated } from '../input/values.js';
import { run } from './run-action.js';
import { withGeneralOptions, withPlaceOptions } from './shared-options.js';

const EXAMPLES = `
Examples:
  spawn-ai -a claude --prompt-file task.md
  spawn-ai -T t-p-h --size 40% -- npm test -- --watch
  git diff | spawn-ai -T d -a codex --headless --prompt-stdin --wait
  spawn-ai -a claude -a codex -w 'fix-{{agent}}' -p 'Fix the flaky test.'
  spawn-ai -a claude --each-line --worktree-auto < tasks.txt`;

/** Adds `run`. */
export function addRun(program: Command): void {
  const command = program
    .command('run')
    .summary('start an agent or a command')
    .description(
      'Start an agent or a command. Without -a, ARGV is the whole command and a prompt becomes its last argument. With -a, ARGV is extra arguments for that agent.',
    )
    .usage('[options] [-- ARGV...]')
    .argument('[ARGV...]')
    .optionsGroup('Agent:')
    .option('-a, --agent <AGENT>', 'see "spawn-ai agents"; repeat it for one run each', repeated)
    .option('--model <MODEL>', "the agent's model")
    .option('--headless', 'answer once and exit')
    .option('--resume [ID]', 'continue the latest session, or this one')
    .option('--yolo', "skip the agent's permission questions");
  withPlaceOptions(withPromptOptions(command))
    .option('--host <HOST>', 'run in tmux there, through ssh; repeat it to spread runs', repeated)
    .optionsGroup('The run:')
    .option('--name <NAME>', 'what to call it in other commands')
    .option('--title <TITLE>', "the tab's or pane's title (default: the name)")
    .option('--size <PERCENT>', "a new pane's share, such as 30%")
    .option('--beside <RUN>', "open beside this run (default: the caller's pane)")
    .option('--on-exit <WHAT>', 'what the pane does afterwards: shell, hold or close')
    .option('--wait', "wait for the end, and exit with the tool's exit code")
    .optionsGroup('Many runs ({{index}} and {{agent}} fill the prompt, name and branch):')
    .option('-n, --count <N>', 'start each run N times', positiveInteger)
    .option('--foreach <LISTS>', "one run for each position: 'lang:go,rust;os:mac,linux'")
    .option('--each-line', 'one run for each plain or JSON line of standard input')
    .option('--max-concurrent <N>', 'start the next run when one ends; per host', positiveInteger);
  withGeneralOptions(command)
    .addHelpText('after', EXAMPLES)
    .action((_argv, options) => run(argvOf(command), options));
}
