import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createSandbox, type Sandbox } from '@spawn-ai/conformance';
import { compare, heading, inTurns, type Trial, timed } from './measure.js';
import { DIST, has } from './stage.js';

const FILES_PER_DIRECTORY = 10;

/** A repository with this many included files, and the two ways to give a new worktree all of them. */
function trials({ env, mkdir }: Sandbox, count: number): { ours: Trial; byHand: Trial } {
  const cwd = mkdir(`${count}/app`);
  const sh = (script: string, ...args: string[]) =>
    execFileSync('sh', ['-ec', script, 'sh', ...args], { cwd, env, encoding: 'utf8' });
  for (let made = 0; made < count; made++) {
    const number = Math.floor(made / FILES_PER_DIRECTORY);
    const directory = `${cwd}/node_modules/package-${Math.floor(number / 5)}/lib-${number}`;
    mkdirSync(directory, { recursive: true });
    writeFileSync(`${directory}/${made}.js`, 'x'.repeat(2000));
  }
  sh(`echo node_modules | tee .gitignore >.worktreeinclude; git init -q; git add .
    git -c user.name=Bench -c user.email=bench@example.invalid commit -qm Start`);

  const trial = (script: string) => async () => {
    sh('sync');
    const ms = await timed(() => sh(script, process.execPath, `${DIST}/cli.cjs`));
    const copied = Number(sh('find ../app-job/node_modules -type f | wc -l'));
    if (copied !== count) throw new Error(`${copied} of ${count} files were copied`);
    // ext4 is slow to reuse inodes that were just freed, so nothing is deleted between rounds.
    sh('mv ../app-job "$(mktemp -d ../old-XXXXXX)"; git worktree prune; git branch -qD job');
    return ms;
  };
  return {
    ours: trial('"$@" -T skip --worktree job'),
    byHand: trial('git worktree add -q -b job ../app-job; cp -a node_modules ../app-job'),
  };
}

/** A worktree with many included files. It fails when one is missing. */
export async function copying(): Promise<void> {
  if (!has('copying', 'git')) return;
  heading('Copying into a worktree', 'work', 'ms', 'baseline, ms', 'ratio', 'target');
  const sandbox = createSandbox();
  try {
    const small = trials(sandbox, 10_000);
    const [ours, byHand] = await inTurns([small.ours, small.byHand], 7, 1);
    compare('10,000 files against `git worktree add` and `cp -a`', ours, byHand, 1.5);
    const [large] = await inTurns([trials(sandbox, 100_000).ours], 3, 0);
    compare('100,000 files against 10,000', large, ours, 12);
  } finally {
    await sandbox.cleanup();
  }
}
