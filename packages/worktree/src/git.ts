import { type Environment, type ExecResult, SpawnError } from '@spawn-ai/core';
import { codeOf, filterEnv, printableLines, runProgram } from '@spawn-ai/core/internal';

/** Where git runs. */
export interface GitContext {
  cwd: string;
  env: Environment;
}

// Git sets these for its hooks and aliases. They would aim every command at the caller's checkout.
const CHECKOUT_VARIABLE =
  /^GIT_(DIR|COMMON_DIR|(IMPLICIT_)?WORK_TREE|INDEX_FILE|PREFIX|NAMESPACE|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES|QUARANTINE_PATH|(GRAFT|SHALLOW)_FILE|\w+_PATHSPECS)$/;

/** The environment without the variables that tie git to one checkout. */
export function withoutGitVariables(env: Environment): Environment {
  return filterEnv(env, (name) => CHECKOUT_VARIABLE.test(name));
}

/** Runs git. A non-zero exit is a result. */
export function tryGit({ cwd, env }: GitContext, args: readonly string[], input?: string) {
  const argv = ['git', '--no-optional-locks', '-C', cwd, ...args];
  return runProgram(argv, { env: withoutGitVariables(env), input }).catch((cause) => {
    if (codeOf(cause) !== 'terminal-missing') throw cause;
    const message = 'worktrees need git, which is not on PATH. Install it.';
    throw new SpawnError('worktree-failed', message, { cause });
  });
}

/** The end of what a failed program said, safe to print. */
export function errorOutput({ exitCode, stdout, stderr }: ExecResult): string {
  return printableLines((stderr.trim() || stdout.trim()).slice(-1000)) || `exit code ${exitCode}`;
}

/** Runs git, and gives its output without the last line break. */
export async function git(context: GitContext, args: readonly string[]): Promise<string> {
  const result = await tryGit(context, args);
  if (result.exitCode === 0) return result.stdout.replace(/\n$/, '');
  throw new SpawnError('worktree-failed', `git ${args[0]} failed: ${errorOutput(result)}`);
}

/** The entries of output that was asked for with `-z`. */
export function splitAtNul(output: string): string[] {
  return output.split('\0').filter(Boolean);
}
