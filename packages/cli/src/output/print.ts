import { writeSync } from 'node:fs';
import { codeOf, printableLines } from '@spawn-ai/core/internal';

/** The option that every reporting command has. */
export interface JsonOption {
  json?: boolean;
}

/** Writes to stdout or stderr as it is. */
export function write(fd: 1 | 2, text: string): void {
  // Opening process.stdout would make a pipe non-blocking for a tool in the foreground too.
  let bytes = Buffer.from(text);
  while (bytes.length > 0) {
    try {
      bytes = bytes.subarray(writeSync(fd, bytes));
    } catch (error) {
      if (codeOf(error) === 'EPIPE') return;
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** Prints lines on stdout. No control character in them reaches the terminal. */
export function print(lines: string | string[]): void {
  const text = [lines].flat().join('\n');
  if (text !== '') write(1, `${printableLines(text)}\n`);
}

/** Prints one JSON value on stdout. */
export function printJson(value: unknown): void {
  const escaped = (control: string) => `\\u00${control.charCodeAt(0).toString(16)}`;
  write(1, `${JSON.stringify(value ?? null, null, 2).replace(/[\x7f-\x9f]/g, escaped)}\n`);
}

/** Prints a result: as JSON, or as lines for people. */
export function report(options: JsonOption, value: unknown, lines: () => string | string[]): void {
  if (options.json) printJson(value);
  else print(lines());
}

const told = new Set<string>();

/** Tells the user something on stderr, once: the runs of a fan-out share many notices. */
export function notice(message: string): void {
  if (told.has(message)) return;
  told.add(message);
  write(2, `spawn-ai: ${printableLines(message)}\n`);
}
