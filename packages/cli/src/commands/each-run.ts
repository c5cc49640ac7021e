import { type Run, SpawnError } from '@spawn-ai/core';
import { reasonOf } from '@spawn-ai/core/internal';

/** Does one thing to every run. One failure does not keep it from the others, and the error names both. */
export async function forEachRun(runs: Run[], act: (run: Run) => Promise<unknown>): Promise<void> {
  const results = await Promise.allSettled(runs.map(act));
  const errors = results.flatMap((result) => (result.status === 'rejected' ? [result.reason] : []));
  const [first] = errors;
  if (errors.length === 0) return;
  if (runs.length === 1 || !(first instanceof SpawnError)) throw first;
  const done = runs.filter((_, index) => results[index]?.status === 'fulfilled');
  const names = done.map(({ snapshot }) => snapshot.name).join(', ') || 'no run';
  const reasons = [...new Set(errors.map(reasonOf))];
  throw new SpawnError(first.code, `${reasons.join(' ')} It worked for ${names}.`);
}
