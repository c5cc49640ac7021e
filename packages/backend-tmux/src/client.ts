import { type BackendContext, type ExecOptions, type ExecResult, SpawnError } from '@spawn-ai/core';

/** Options of `tmux`. */
export interface TmuxOptions {
  /** The server's socket, for a caller outside tmux. The default is tmux's own. */
  socket?: string;
}

/** One or more commands, each a list of words. tmux stops at the first that fails. */
export type Commands = readonly (readonly string[])[];

/** Makes text read as itself where tmux expands formats. */
export function literal(text: string): string {
  return text.replaceAll('#', '##');
}

/** The command line for some commands. `-u` keeps replies in UTF-8 whatever the locale is. */
export function tmuxArgv(socket: string | undefined, commands: Commands): string[] {
  // A word that ends in a semicolon would end the command.
  const words = commands.flatMap((command) => [
    ';',
    ...command.map((word) => word.replace(/;$/, '\\;')),
  ]);
  return ['tmux', '-u', ...(socket ? ['-S', socket] : []), ...words.slice(1)];
}

/** Runs commands in one call. */
export function runTmux(
  context: BackendContext,
  socket: string | undefined,
  commands: Commands,
  options?: ExecOptions,
): Promise<ExecResult> {
  return context.exec(tmuxArgv(socket, commands), options);
}

/** The version of tmux, which must be 3.2 or later. */
export async function tmuxVersion(context: BackendContext): Promise<string> {
  const version = (await context.exec(['tmux', '-V'])).stdout.replace(/^tmux /, '').trim();
  const [, major, minor] = /^(\d+)\.(\d+)/.exec(version) ?? [];
  if (Number(major) * 100 + Number(minor) < 302) {
    throw new SpawnError('terminal-too-old', `tmux ${version} is too old. Install 3.2 or later.`);
  }
  return version;
}

/** True when the reply says that there is no server. One that we may not connect to is still there. */
export function serverIsGone({ stderr }: ExecResult): boolean {
  return /no server running|error connecting to .*\((No such file|Not a directory|Connection refused)|server exited|lost server/.test(
    stderr,
  );
}

/** Explains a failed call. */
export async function tmuxFailure(
  context: BackendContext,
  doing: string,
  result: ExecResult,
): Promise<SpawnError> {
  await tmuxVersion(context);
  const reason = result.stderr.trim().split('\n')[0] || `exit code ${result.exitCode}`;
  return serverIsGone(result)
    ? new SpawnError(
        'terminal-not-running',
        `cannot ${doing}: the tmux server is not running (${reason}). Use -T t to start a session.`,
      )
    : new SpawnError(
        'terminal-failed',
        `cannot ${doing}: tmux says "${reason}". Check its configuration.`,
      );
}
