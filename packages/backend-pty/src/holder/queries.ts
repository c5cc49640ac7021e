import type { Terminal } from '@xterm/headless';

// The text, background and cursor colours of a plain dark terminal.
const COLOURS = { 10: 'e5e5/e5e5/e5e5', 11: '0000/0000/0000', 12: 'e5e5/e5e5/e5e5' };

/** Answers what tools wait for and a headless xterm leaves open: its colours and its name. */
export function answerExtraQueries({ parser }: Terminal, answer: (text: string) => void): void {
  for (const [number, colour] of Object.entries(COLOURS)) {
    parser.registerOscHandler(Number(number), (parameter) => {
      if (parameter === '?') answer(`\x1b]${number};rgb:${colour}\x1b\\`);
      return true;
    });
  }
  parser.registerCsiHandler({ prefix: '>', final: 'q' }, () => {
    answer('\x1bP>|spawn-ai\x1b\\');
    return true;
  });
}
