import { type Environment, type ExecResult, SpawnError } from '@spawn-ai/core';
import { codeOf, filterEnv, printableLines, runProgram } from '@spawn-ai/core/internal';

/** Where git runs. */
export interface GitPlace {
  cwd: string;
  env: Environment;
}

// Git sets these for its hooks and aliases. They would aim every command at the caller's checkout.
const CHECKOUT_VARIABLE =
  /^GIT_(DIR|COMMON_DIR|(IMPLICIT_)?WORK_TREE|INDEX_FILE|PREFIX|NAMESPACE|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES|QUARANTINE_PATH|(GRAFT|SHALLOW)_FILE|\w+_PATHSPECS)$/;

/** The environment without the variables that tie git to one checkout. */
export function withoutCheckout(env: Environment): Environment {
  return filterEnv(env, (name) => CHECKOUT_VARIABLE.test(name));
}

/** Runs git. A non-zero exit is a result. */
export async function tryGit(
  { cwd, env }: GitPlace,
  args: readonly string[],
  input?: string,
): Promise<ExecResult> {
  try {
    return await runProgram(['git', '--no-optional-locks', '-C', cwd, ...args], {
      env: withoutCheckout(env),
      input,
    });
  } catch (cause) {
    if (codeOf(cause) !== 'terminal-missing') throw cause;
    throw new SpawnError(
      'worktree-failed',
      'worktrees need git, which is not on PATH. Install it.',
      {
        cause,
      },
    );
  }
}

/** The end of what a failed program said, safe to print. */
export function complaintOf({ exitCode, stdout, stderr }: ExecResult): string {
  return printableLines((stderr.trim() || stdout.trim()).slice(-1000)) || `exit code ${exitCode}`;
}

/** Runs git, and gives its output without the last line break. */
export async function git(place: GitPlace, args: readonly string[]): Promise<string> {
  const result = await tryGit(place, args);
  if (result.exitCode === 0) return result.stdout.replace(/\n$/, '');
  throw new SpawnError('worktree-failed', `git ${args[0]} failed: ${complaintOf(result)}`);
}

/** The entries of output that was asked for with `-z`. */
export function entriesOf(output: string): string[] {
  return output.split('\0').filter(Boolean);
}
