import { Backend } from '@spawn-ai/core';

/** Finds one Zellij pane. */
interface ZellijRef {
    /** Where the session's socket is, as `ZELLIJ_SOCKET_DIR` would name it. */
    socketDir: string;
    session: string;
    /** The id of a terminal pane. Each session counts from 0, and Zellij before 0.44 tells none. */
    pane?: number;
    /** The command that it was opened with, which no other pane has. The caller's own pane has none. */
    command?: string;
    /** Which server gave it its id. Set where Zellij forgets the command, as 0.44 does for a split. */
    server?: string;
    /** Its tab was opened for it, and shows its title. */
    ownsTab?: boolean;
}

/** Options of `zellij`. */
interface ZellijOptions {
    /** The program's name or path. The default is `zellij`. */
    program?: string;
}
/** The Zellij backend: sessions from anywhere, and tabs and splits from inside one. */
declare function zellij(options?: ZellijOptions): Backend<ZellijRef>;

export { type ZellijOptions, type ZellijRef, zellij };
