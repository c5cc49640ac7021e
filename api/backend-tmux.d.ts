import { Backend } from '@spawn-ai/core';

/** Options of `tmux`. */
interface TmuxOptions {
    /** The server's socket, for a caller outside tmux. The default is tmux's own. */
    socket?: string;
}

/** One tmux pane. Ids start again with each server, so the server is part of the address. */
interface TmuxRef {
    socket: string;
    /** The server's pid. */
    server: number;
    /** The server's start time, for a pane that we opened. */
    started?: number;
    /** Such as `%3`. */
    pane: string;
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
