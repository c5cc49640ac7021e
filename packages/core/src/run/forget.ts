import { tryRemove } from '../support/files.js';
import type { World } from '../world.js';
import { readRecord, recordDir } from './record.js';

/** Removes the record and the files of one run that has been killed. */
export async function forgetRun(world: World, id: string): Promise<void> {
  const record = readRecord(world.env, id);
  if (typeof record === 'object') await world.machine(record.host).remove([record.dir]);
  tryRemove(recordDir(world.env, id));
}
