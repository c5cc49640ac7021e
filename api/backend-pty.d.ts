import { Backend, BackendContext } from '@spawn-ai/core';

/** The backend of the `detach` method: each run gets a pty of its own, with no terminal around it. */
declare function pty(): Backend<{
    socket: string;
    pid: number;
}>;

/** Options of `holdInWindow`. */
interface WindowOptions {
    /** The window's title, without control characters. */
    title: string;
    /** The tool goes on when the window closes. */
    keep: boolean;
    /** The names of the window's variables to give back. */
    variables: readonly string[];
    /** Has a terminal run this executable sh script, whose path needs no quoting. */
    open(script: string): Promise<unknown>;
    /** Is called until the script has started the pane. It throws to give up. */
    check(): void;
}
/**
 * Starts a pane that shows in a terminal's window. It gives what `pty().pane` takes, and the
 * window's variables. After a failure, a window that opens late starts nothing.
 */
declare function holdInWindow(entryArgv: readonly string[], { title, keep, variables, open, check }: WindowOptions, context: BackendContext): Promise<{
    socket: string;
    pid: number;
    env: Record<string, string | undefined>;
}>;

export { type WindowOptions, holdInWindow, pty };
