import { Backend } from '@spawn-ai/core';

/** An iTerm2 pane. */
interface ItermRef {
    /** The session's id: a UUID, which iTerm2 never gives to another session. */
    session: string;
    /** Its terminal device. */
    tty?: string;
}

/** The iTerm2 backend: windows, tabs and splits, through `osascript`. */
declare function iterm(): Backend<ItermRef>;

export { type ItermRef, iterm };
