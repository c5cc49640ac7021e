import { symlinkSync } from 'node:fs';
import { quoteShell } from 'spawn-ai';
import type { TmuxTerminal } from '../packages/backend-tmux/test/terminal.js';
import { DIST, EXECUTABLE, promptOf, type Stage } from './stage.js';

/** Prompts that launchers are known to trip over. */
export const HARD_PROMPTS = {
  quotes: `it's "quoted"`,
  substitution: '$(id) `id` $HOME',
  backslashes: 'a\\\\b\\c \\n \\u0022',
  'history and globs': 'wow!! * ~ %s',
  'leading dash': '--help me',
  'several lines': 'one\n\ntwo',
  'trailing newlines': 'the end\n\n',
  tabs: 'if x:\n\treturn',
  'Hangul and emoji': '한글 🙂 é',
  'template braces': 'Explain {{ user.name }} and {% if x %}',
  'control characters': 'red \x1b[31m bell \x07 end',
  '100 KB': `${promptOf(100_000)}.`,
};

/** One way to start a stand-in named `claude` in a new tmux window. */
export interface Contender {
  name: string;
  /** The program that must be installed. */
  needs: string;
  launch(job: { prompt: string; file: string; branch: string }): Promise<unknown>;
}

/** Sets the peers up to start the probe and nothing else, and gives a repository with one commit. */
export async function prepareContenders({
  sandbox,
  probe,
  run,
}: Stage<TmuxTerminal>): Promise<string> {
  symlinkSync(probe.path, `${sandbox.dir}/bin/claude`);
  // A login shell resets PATH.
  const agent = `${sandbox.dir}/bin/claude`;
  const gw = { ai_tool: { command: agent, args: [] }, update: { auto_check: false } };
  sandbox.write('home/.config/git-worktree-manager/config.json', JSON.stringify(gw));
  const workmux = {
    agent,
    nerdfont: false,
    auto_update_check: false,
    panes: [{ command: '<agent>' }],
  };
  sandbox.write('config/workmux/config.yaml', JSON.stringify(workmux));
  sandbox.write('home/.gitconfig', '[user]\nname = Bench\nemail = bench@example.invalid\n');
  sandbox.write('home/app/README', 'app\n');
  const repository = `${sandbox.home}/app`;
  await run(['sh', '-ec', 'git init -qb main; git add .; git commit -qm Start'], repository);
  return repository;
}

/** Those that use the checkout as it is, then those that make a worktree. */
export function contenders(stage: Stage<TmuxTerminal>, cwd: string): Contender[] {
  const { launcher, probe } = stage;
  const run = (...argv: string[]) => stage.run(argv, cwd);
  const cli = [process.execPath, `${DIST}/cli.cjs`, '-T', 't-w', '-a', 'claude', '--prompt-file'];
  return [
    {
      name: '`launch()`',
      needs: 'tmux',
      launch: ({ prompt }) => launcher.launch({ agent: 'claude', prompt, cwd, method: 't-w' }),
    },
    { name: '`spawn-ai`', needs: 'tmux', launch: ({ file }) => run(...cli, file) },
    {
      name: 'the executable',
      needs: EXECUTABLE,
      launch: ({ file }) => run(EXECUTABLE, ...cli.slice(2), file),
    },
    {
      name: '`gw spawn`',
      needs: 'gw',
      launch: ({ file }) => run('gw', 'spawn', '-T', 't-w', '--prompt-file', file),
    },
    {
      name: '`tmux send-keys`',
      needs: 'tmux',
      launch({ prompt }) {
        const line = `${probe.path} ${quoteShell(prompt)}`;
        return run('tmux', 'new-window', ';', 'send-keys', '-l', line, ';', 'send-keys', 'Enter');
      },
    },
    {
      name: '`spawn-ai --worktree`',
      needs: 'tmux',
      launch: ({ file, branch }) => run(...cli, file, '--worktree', branch),
    },
    {
      name: 'the executable, `--worktree`',
      needs: EXECUTABLE,
      launch: ({ file, branch }) => run(EXECUTABLE, ...cli.slice(2), file, '--worktree', branch),
    },
    {
      name: '`gw new`',
      needs: 'gw',
      launch: ({ file, branch }) => run('gw', 'new', '-T', 't-w', '--prompt-file', file, branch),
    },
    {
      name: '`workmux add`',
      needs: 'workmux',
      launch: ({ file, branch }) => run('workmux', 'add', branch, '--prompt-file', file),
    },
  ];
}
