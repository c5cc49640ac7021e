import { SCREEN_OSC } from '../last-screen.js';

const ESC = '\x1b';
const CSI = `${ESC}\\[`;
const END = `(?:\x07|${ESC}\\\\)`;
const BODY = `[^\x07${ESC}]*`;

const UNFINISHED = new RegExp(`${ESC}(?:\\[[0-?]*[ -/]*|[\\]P_]${BODY}${ESC}?|[ -/]*)$`);
const LONGEST_HELD = 256;

const SCREEN_REQUEST = `${ESC}\\]${SCREEN_OSC};[01]\x07`;
const SCREEN_REQUESTS = new RegExp(SCREEN_REQUEST, 'g');

const NOT_FOR_VIEWERS = new RegExp(
  [
    SCREEN_REQUEST,
    // Queries, which the holder answers. The tool would read a viewer's answer as typing.
    `${CSI}[>=]?0?c`,
    `${CSI}\\??\\d+n`,
    `${CSI}\\??\\d+\\$p`,
    `${CSI}>0?q`,
    `${CSI}(?:1[1345689]|2[01])(?:;\\d+)?t`,
    `${ESC}P[$+]q${BODY}${END}`,
    `${ESC}\\](?:4;\\d+|1[012]);\\?${END}`,
    // Keyboard protocols, which the holder does not claim, and which would hide the detach key.
    `${CSI}[<=>?][\\d;]*u`,
    `${CSI}[>?]4(?:;\\d*)?m`,
  ].join('|'),
  'g',
);

/** Splits off an escape sequence that the next read will finish, so that each is seen whole. */
export function splitUnfinished(output: string): [whole: string, unfinished: string] {
  const unfinished = UNFINISHED.exec(output.slice(-LONGEST_HELD))?.[0] ?? '';
  return [output.slice(0, output.length - unfinished.length), unfinished];
}

/** The output that is the tool's own. */
export function withoutScreenRequests(output: string): string {
  return output.replace(SCREEN_REQUESTS, '');
}

/** The output that an attached terminal gets. */
export function forViewers(output: string): string {
  return output.replace(NOT_FOR_VIEWERS, '');
}
