import { Backend } from '@spawn-ai/core';

/** The backend of the `detach` method: each run gets a pty of its own, with no terminal around it. */
declare function pty(): Backend<{
    socket: string;
    pid: number;
}>;

export { pty };
