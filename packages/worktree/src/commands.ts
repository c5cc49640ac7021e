import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Environment, SpawnError } from '@spawn-ai/core';
import { quoted, runProgram } from '@spawn-ai/core/internal';
import { errorOutput, withoutGitVariables } from './git.js';
import { recordDir } from './record.js';
import setupScript from './setup.sh';

const TEARDOWN_TIMEOUT_MS = 600_000;

/** What set-up and teardown commands are told. */
interface WorktreeLocation {
  path: string;
  branch: string;
  mainPath: string;
}

/** Puts the set-up commands in front of `argv`, unless they have all succeeded before. */
export function wrapWithSetup(
  argv: string[],
  commands: readonly string[],
  adminDir: string,
  { path, branch, mainPath }: WorktreeLocation,
): string[] {
  const state = recordDir(adminDir);
  if (commands.length === 0 || existsSync(join(state, 'setup-done'))) return argv;
  const data = [state, path, branch, mainPath, String(commands.length), ...commands];
  return ['/bin/sh', '-c', setupScript, 'spawn-ai', ...data, ...argv];
}

/** Runs the teardown commands, and rejects at the first that fails. */
export async function tearDown(
  commands: readonly string[],
  { path, branch, mainPath }: WorktreeLocation,
  callerEnv: Environment,
): Promise<void> {
  const env = {
    ...withoutGitVariables(callerEnv),
    SPAWN_AI_WORKTREE: path,
    SPAWN_AI_BRANCH: branch,
    SPAWN_AI_REPO: mainPath,
  };
  for (const command of commands) {
    const options = { cwd: path, env, timeoutMs: TEARDOWN_TIMEOUT_MS };
    const result = await runProgram(['/bin/sh', '-c', command], options);
    if (result.exitCode === 0) continue;
    throw new SpawnError(
      'worktree-failed',
      `the teardown command ${quoted(command)} failed: ${errorOutput(result)}`,
    );
  }
}
