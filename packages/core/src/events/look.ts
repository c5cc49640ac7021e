import { driverOf, observe, readConversation } from '../agent/observe.js';
import { agentStatus, statusFrom } from '../agent/status.js';
import type { Caller } from '../caller/caller.js';
import { tidyScreen } from '../run/capture.js';
import { hasEnded, type InspectedRun, statusOf } from '../run/inspect.js';
import type { Look } from './story.js';

/** All that events are made from; `undefined` when only a later look can tell. */
export async function lookAt(caller: Caller, run: InspectedRun): Promise<Look | undefined> {
  const { record } = run;
  const read = async (name: string) =>
    (!run.fault && (await caller.machine(record.host).read(`${record.dir}/${name}`))) || '';
  const names = await read('names');
  const words = hasEnded(run) ? await read('activity') : run.events;
  if (!record.agent || run.fault) return { status: statusOf(run), words: '', names, turns: [] };
  if (hasEnded(run)) {
    const screen = tidyScreen(await read('screen'));
    const whole = await readConversation(caller, run, await driverOf(caller, record), screen);
    return { status: await agentStatus(caller, run), words, names, turns: whole?.turns ?? [] };
  }
  const seen = await observe(caller, run);
  // Turns that are newer than the words would be told now, and again when their words come.
  if ((await read('activity')) !== words || (await read('names')) !== names) return undefined;
  const turns = seen.conversation?.turns ?? [];
  return seen.activity && { status: statusFrom(caller, seen), words, names, turns };
}
