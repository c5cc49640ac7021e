// A backend for GNU Screen, tested with 4.09. It starts the tool in a detached session of its own.
import { randomUUID } from 'node:crypto';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  type BackendContext,
  defineBackend,
  type Pane,
  poll,
  quoteShell,
  SpawnError,
} from '@spawn-ai/core';

/** The session's name holds the run's id, so it never comes to mean someone else's. */
export interface ScreenRef {
  session: string;
}

/** Screen expands `$NAME`, `^X` and backslashes in the arguments of a command. */
const literal = (text: string) => text.replace(/[\\$^]/g, '\\$&');

const outputLog = (context: BackendContext) => join(context.runDir, 'screen.log');

function pane({ session }: ScreenRef, context: BackendContext): Pane {
  const screen = (...args: string[]) => context.exec(['screen', '-S', session, '-p', '0', ...args]);

  // -X returns before Screen has acted. Screen answers a query after what came before it.
  async function command(...words: string[]): Promise<void> {
    const sent = await screen('-X', ...words.map(literal));
    if (sent.exitCode === 0 && (await screen('-Q', '@number')).exitCode === 0) return;
    throw new SpawnError('not-running', `the Screen session ${session} has ended.`);
  }

  async function withFile<T>(use: (path: string) => Promise<T>): Promise<T> {
    const path = join(context.runDir, randomUUID());
    return use(path).finally(() => rm(path, { force: true }));
  }

  // Through a file, the text stays out of the process list.
  const write = (text: string) =>
    withFile(async (path) => {
      await writeFile(path, text, { mode: 0o600 });
      await command('readreg', 'p', path);
      await command('paste', 'p');
    });

  const exists = async () => (await screen('-X', 'eval')).exitCode === 0;

  return {
    exists,
    write,
    async close() {
      await screen('-X', 'quit');
      await poll(async () => !(await exists()), { timeoutMs: 5000 });
    },
    async paste(text) {
      // Screen 4 does not track bracketed paste, but its log shows what the tool last asked for.
      const output = await readFile(outputLog(context), 'latin1');
      const bracketed = output.lastIndexOf('\x1b[?2004h') > output.lastIndexOf('\x1b[?2004l');
      const typed = text.replaceAll('\n', '\r');
      await write(bracketed ? `\x1b[200~${typed}\x1b[201~` : typed);
    },
    capture: ({ all }) =>
      withFile(async (path) => {
        await command('hardcopy', ...(all ? ['-h'] : []), path);
        // Screen 4 writes one byte for each character, so those beyond Latin-1 come out wrong.
        return readFile(path, 'latin1');
      }),
    setTitle: (title) => command('title', title),
    attachCommand: async () => ['screen', '-x', session],
  };
}

/** The GNU Screen backend. */
export const screen = () =>
  defineBackend<ScreenRef>({
    name: 'screen',
    methods: { screen: { alias: 's', place: 'none', onExit: 'close' } },
    capabilities: ['send', 'capture', 'scrollback', 'attach', 'rename'],
    paneEnv: ['STY', 'WINDOW', 'TERMCAP'],
    pane,

    async open({ title }, entryArgv, context) {
      const session = `spawn-ai-${context.runId}`;
      // The user's own screenrc could open more windows, or keep a finished one.
      // With C1 controls on, Screen would drop bytes from a title in UTF-8.
      const config = join(context.runDir, 'screenrc');
      await writeFile(config, 'defscrollback 10000\ndefc1 off\nlogfile flush 0\n');
      const log = ['-L', '-Logfile', outputLog(context)];
      const options = ['-U', '-c', config, ...log, '-t', title, '-dmS', session];
      const { exitCode, stdout, stderr } = await context.exec(['screen', ...options, ...entryArgv]);
      if (exitCode === 0) return { session };
      const reason = (stdout + stderr).trim();
      throw new SpawnError('terminal-failed', `cannot start a Screen session: ${reason}`);
    },

    inPane(context) {
      const screen = quoteShell(context.which('screen'));
      const file = join(context.runDir, 'hardcopy');
      const print = (flag: string) =>
        `${screen} -p 0 -X hardcopy ${flag} ${quoteShell(literal(file))} && ` +
        `${screen} -Q @number >/dev/null && cat ${quoteShell(file)}`;
      return { screen: print(''), scrollback: print('-h') };
    },
  });
