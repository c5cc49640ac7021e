import { Backend } from '@spawn-ai/core';

/** A WezTerm pane. */
interface WeztermRef {
    /** The socket of its GUI or mux server. */
    socket: string;
    pane: number;
    /** Tells that server from a later one at the same socket, whose ids start again. The caller's own pane has none. */
    server?: string;
    /** The tab was opened for this pane, so the tab's title is its own too. */
    ownsTab?: boolean;
}

/** The WezTerm backend: windows, tabs and splits, through `wezterm cli`. */
declare function wezterm(): Backend<WeztermRef>;

export { type WeztermRef, wezterm };
