import { readSync } from 'node:fs';
import { isatty } from 'node:tty';
import { codeOf, printable, sleep } from '@spawn-ai/core/internal';
import type { Approval, ConfigOptions } from '@spawn-ai/library';
import { writeError } from '../output/print.js';

// process.stdin may have been used up by a piped prompt, and would keep keys from the tool.
async function readLine(): Promise<string> {
  const buffer = Buffer.alloc(1024);
  for (;;) {
    try {
      return buffer.toString('utf8', 0, readSync(0, buffer));
    } catch (error) {
      if (codeOf(error) === 'EINTR') return '';
      if (codeOf(error) !== 'EAGAIN') throw error;
      await sleep(50);
    }
  }
}

/** Shows what a project's config wants. */
export function showApproval({ file, summary }: Approval): void {
  const lines = [`${file} wants to set:`, ...summary.map((line) => `  ${line}`)];
  writeError(`${lines.map(printable).join('\n')}\n`);
}

/** Asks the user. With no terminal, the answer is no. */
export async function askApproval(approval: Approval): Promise<boolean> {
  if (!isatty(0) || !isatty(2)) return false;
  showApproval(approval);
  writeError('This can run commands as you. Approve it? [y/N] ');
  return /^\s*y(es)?\s*$/i.test(await readLine());
}

/** The `approve` option for a command with `--yes`. */
export function approver({ yes }: { yes?: boolean }): ConfigOptions['approve'] {
  return yes ? true : askApproval;
}
