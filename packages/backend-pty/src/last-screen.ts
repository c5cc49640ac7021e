import { join } from 'node:path';

// When the tool has ended, the pane's sh prints a private escape sequence and waits at a FIFO. The
// sequence reaches the holder after all the tool's output, so the answer misses none of it.

/** The number of the private OSC sequence. Its one parameter is `1` for the scrollback too. */
export const SCREEN_OSC = 7717;

/** The FIFO at which sh waits. It is beside the socket, as not every file system has FIFOs. */
export function bellPath(socket: string): string {
  return `${socket}.fifo`;
}

/** The file in which the holder leaves its answer. */
export function answerPath(runDir: string): string {
  return join(runDir, 'pty-answer');
}
