import { quoteShell } from '@spawn-ai/core';
import { answerPath, bellPath, SCREEN_OSC } from './last-screen.js';

/** The sh command that prints a holder's screen from inside its pane. */
export function printScreenCommand(socket: string, runDir: string, all: boolean): string {
  const bell = quoteShell(bellPath(socket));
  const answer = quoteShell(answerPath(runDir));
  const ask = `printf '\\033]${SCREEN_OSC};${Number(all)}\\007' >/dev/tty`;
  // Opened for writing too, the FIFO does not block before the question is out.
  const wait = `{ ${ask} && read -r _ <&4; } 4<>${bell}`;
  return `(PATH=/usr/bin:/bin:$PATH; mkfifo ${bell} && ${wait} && cat ${answer}; s=$?; rm -f ${bell} ${answer}; exit $s)`;
}
