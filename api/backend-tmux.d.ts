import { Backend } from '@spawn-ai/core';

/** Options of `tmux`. */
interface TmuxOptions {
    /** The server's socket. The default is the caller's server, or else tmux's own. */
    socket?: string;
}

/** One tmux pane. Ids start again with each server, so the server is part of the address. */
interface TmuxRef {
    socket: string;
    /** The server's pid. */
    server: number;
    /** The server's start time, for a pane that we opened. */
    started?: number;
    /** Such as `%3`. For a caller that is in no pane, its session's current one, such as `$1:`. */
    pane: string;
    /** The session that a caller's pane was opened in, such as `$1`. */
    session?: string;
    /** The name of the session that we opened it in. */
    sessionName?: string;
    /** We made its window too, so the title is the window's name. */
    ownWindow?: boolean;
    /** The window that it was opened in, such as `@2`. The user can move it to another. */
    window?: string;
    /** The pid of its command. `respawn-pane` keeps a pane's id, but not this. */
    process?: number;
}

/** The tmux backend, for tmux 3.2 and later. */
declare function tmux(options?: TmuxOptions): Backend<TmuxRef>;

export { type TmuxOptions, type TmuxRef, tmux };
