import { Backend } from '@spawn-ai/core';

/** Finds one kitty window, which is a pane to us. */
interface KittyRef {
    /** kitty's remote-control address, such as `unix:/tmp/kitty-4711`. */
    socket: string;
    /** kitty's id of the window. Each kitty counts from 1. */
    window: number;
    /** The run that it was opened for. The caller's own window has none. */
    run?: string;
}

/** Options of `kitty`. */
interface KittyOptions {
    /** The kitty to open in, such as `unix:/tmp/kitty-4711`. The default is `KITTY_LISTEN_ON`. */
    socket?: string;
    /** The program's name or path. The default is `kitty`. */
    program?: string;
}
/** The kitty backend: desktop windows, tabs and splits, through kitty's remote-control socket. */
declare function kitty(options?: KittyOptions): Backend<KittyRef>;

export { type KittyOptions, type KittyRef, kitty };
