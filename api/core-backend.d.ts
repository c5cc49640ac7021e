/** An error's message without the `spawn-ai:` prefix, for use inside another message. */
declare function reasonOf(error: unknown): string;
/** The `code` of a system error or a SpawnError. */
declare function codeOf(error: unknown): string | undefined;
/** True for the error of a pane, or a whole terminal, that is gone. */
declare function isGone(error: unknown): boolean;
/** Throws `aborted` once the signal has fired. */
declare function throwIfAborted(signal: AbortSignal | undefined): void;

/** Writes a file that only this user can read, in one step. A failure is a `storage` error. */
declare function writePrivateFile(path: string, text: string): void;
/** The file's text, or `undefined` when it cannot be read. */
declare function tryRead(path: string): string | undefined;
/** True when this very call removed the file. */
declare function tryUnlink(path: string): boolean;

/** How long and how often `poll` asks. */
interface PollOptions {
    /** Gives up after this long. The default is never. */
    timeoutMs?: number;
    /** The pause between two tries grows to this. The default is 50. */
    intervalMs?: number;
    signal?: AbortSignal;
}

/** Does `work` while no other process or call holds the lock at `path`. */
declare function withLock<T>(path: string, work: () => Promise<T>, { timeoutMs, signal }?: PollOptions): Promise<T>;

/**
 * Follows the process that has this pid now. It counts as running until it is proven dead, and a
 * later one with the same pid is never signalled.
 */
declare function trackProcess(pid: number): {
    isRunning: () => boolean;
    kill: (signal: NodeJS.Signals) => boolean;
};

/** One line that no terminal can read as a command: control characters become their pictures. */
declare function printable(text: string): string;
/** A user's value, quoted and cut to length for a message. */
declare function quoted(value: string): string;
/** A short, stable name for a text. Not for secrets. */
declare function fingerprint(text: string): string;

export { codeOf, fingerprint, isGone, printable, quoted, reasonOf, throwIfAborted, trackProcess, tryRead, tryUnlink, withLock, writePrivateFile };
