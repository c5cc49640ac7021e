import type { Caller } from '../caller/caller.js';
import type { RunRecord } from '../record/record.js';
import { type InspectedRun, inspectRun, statusOf } from '../run/inspect.js';
import type { RunStatus } from '../run/types.js';

/** All that types into a run or reads an agent. It loads at first use, since a launch needs none of it. */
export const steering = () => import('./index.js');

/** A run's status, with what its agent is doing. Another tool's screen is read only with `anyTool`. */
export async function fullStatus(
  caller: Caller,
  run: InspectedRun,
  anyTool = false,
): Promise<RunStatus> {
  return run.record.agent || anyTool ? (await steering()).agentStatus(caller, run) : statusOf(run);
}

/** Whether a run's agent has had a turn; `undefined` where its conversation cannot be read. */
export async function hasSpoken(caller: Caller, record: RunRecord): Promise<boolean | undefined> {
  const conversation = await (await steering()).conversationSoFar(
    caller,
    await inspectRun(caller, record),
  );
  return conversation && conversation.turns.length > 0;
}
