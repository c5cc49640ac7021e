import { SpawnError } from '../errors.js';
import { didYouMean, shown } from '../support/text.js';
import type { World } from '../world.js';
import { type RunRecord, readRecord, readRecords, recordIds } from './record.js';
import { hasEnded, viewRuns } from './view.js';

function only(matches: RunRecord[], wanted: string): RunRecord | undefined {
  if (matches.length < 2) return matches[0];
  const ids = matches.slice(0, 8).map(({ id }) => id);
  throw new SpawnError(
    'ambiguous-run',
    `${shown(wanted)} fits ${matches.length} runs: ${ids.join(', ')}. Use one of these ids.`,
  );
}

/** Of namesakes, the one that still runs; else the newest. */
async function byName(world: World, named: RunRecord[], name: string) {
  if (named.length < 2) return named[0];
  const live = (await viewRuns(world, named)).filter((view) => !hasEnded(view));
  return (
    only(
      live.map(({ record }) => record),
      name,
    ) ?? named.at(-1)
  );
}

/** Finds a record by id, by name, or by the start of an id. */
export async function findRecord(world: World, wanted: string): Promise<RunRecord> {
  if (typeof wanted !== 'string' || wanted === '') {
    throw new SpawnError(
      'invalid-input',
      'name a run by its id or name. "spawn-ai list" shows them.',
    );
  }
  const exact = /^[a-z0-9]{1,64}$/.test(wanted) ? readRecord(world.env, wanted) : 'damaged';
  if (typeof exact === 'object') return exact;
  const records = readRecords(world.env);
  const found =
    (await byName(
      world,
      records.filter(({ name }) => name === wanted),
      wanted,
    )) ??
    only(
      records.filter(({ id }) => id.startsWith(wanted)),
      wanted,
    );
  if (found) return found;

  let why = `there is no run ${shown(wanted)}.${didYouMean(
    wanted,
    records.map(({ name }) => name),
  )} "spawn-ai list" shows them.`;
  if (exact === 'newer')
    why = `a later release wrote the record of run ${wanted}. Upgrade spawn-ai.`;
  else if (recordIds(world.env).includes(wanted)) {
    why = `the record of run ${wanted} is damaged. "spawn-ai prune" removes it once the run has ended.`;
  }
  throw new SpawnError('no-such-run', why);
}
