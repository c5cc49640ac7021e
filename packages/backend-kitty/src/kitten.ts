import { existsSync } from 'node:fs';
import { SpawnError } from '@spawn-ai/core';
import { fingerprint, storageError, writeAtomically } from '@spawn-ai/core/internal';
import type { KittyContext } from './context.js';
import { KITTEN_SOURCE } from './kitten-source.js';
import { request } from './remote-control.js';

/** Writes a private file for kitty to read. */
export function writeForKitty(path: string, text: string, context: KittyContext): void {
  try {
    writeAtomically(path, text);
  } catch (error) {
    throw storageError(context.runtimeDir(), 'Free some space, or set TMPDIR.', error);
  }
}

/** Runs an action of our kitten on the window that matches, or else on the active one. */
export async function runKitten<Result>(
  { socket, match }: { socket: string; match: string | undefined },
  action: 'open' | 'paste' | 'write',
  data: object,
  context: KittyContext,
): Promise<Result> {
  // kitty reads each "-" in a kitten's name as "_".
  const kitten = `${context.runtimeDir()}/kitten_${fingerprint(KITTEN_SOURCE)}.py`;
  if (!existsSync(kitten)) writeForKitty(kitten, KITTEN_SOURCE, context);
  const args = [action, JSON.stringify(data)];
  const result = await request(socket, 'kitten', { kitten, args, match }, context);
  if (result) return JSON.parse(result) as Result;
  throw new SpawnError('terminal-not-running', 'kitty has no window open. Use -T k-w.');
}
