import { SpawnError } from '@spawn-ai/core';
import { exitCodeOf, reasonOf } from '@spawn-ai/core/internal';
import { PartialLaunchError } from '@spawn-ai/library';
import { notice, printJson } from './print.js';

/** Prints a failure and sets the exit code, unless a signal has set one. */
export function reportFailure(error: unknown, json: boolean): void {
  const reason = reasonOf(error);
  notice(reason);
  process.exitCode ||= exitCodeOf(error);
  if (!json) return;
  const code = error instanceof SpawnError ? error.code : 'internal';
  const started = error instanceof PartialLaunchError ? error.started : undefined;
  printJson({ error: { code, message: `spawn-ai: ${reason}` }, started });
}
