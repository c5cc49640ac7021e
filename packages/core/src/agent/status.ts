import type { Caller } from '../caller/caller.js';
import { sleep } from '../os/poll.js';
import { tidyScreen } from '../run/capture.js';
import { hasEnded, type InspectedRun, setupOf, statusOf } from '../run/inspect.js';
import type { RunStatus } from '../run/types.js';
import type { Conversation } from './conversation.js';
import { replayWords } from './hook-words.js';
import { SETTLE_MS } from './judge.js';
import { noteOf } from './notes.js';
import { driverOf, type Observation, observe, readConversation } from './observe.js';

const SHOW_TIMEOUT_MS = 5000;

/** The end of an ended run's conversation. It is kept, since the agent's own record may grow or go. */
export async function finalConversation(
  caller: Caller,
  run: InspectedRun,
): Promise<Conversation | undefined> {
  const { record } = run;
  const note = noteOf<{ conversation: Conversation }>(caller, record, 'answer');
  const kept = record.agent?.log && note.read().conversation;
  if (kept || !record.agent?.log) return kept;
  const screen = tidyScreen((await caller.machine(record.host).read(`${record.dir}/screen`)) ?? '');
  const whole = await readConversation(caller, run, await driverOf(caller, record), screen);
  if (!whole) return undefined;
  const turns = whole.turns.slice(-2).map((turn) => ({ ...turn, prompts: [] }));
  const conversation = { ...whole, turns };
  if (run.report.saved || run.entry === 'dead') note.cache({ conversation });
  return conversation;
}

function conversationFields(conversation: Conversation | undefined) {
  const last = conversation?.turns.at(-1);
  return { agentSession: conversation?.session ?? null, turnError: last?.error ?? null };
}

/** The status that an observation gives. */
function statusFrom(seen: Observation): RunStatus {
  const { run, activity = 'working', question, conversation, pending } = seen;
  const fields = conversationFields(conversation);
  const turnError = pending.length > 0 ? null : fields.turnError;
  return { ...statusOf(run), activity, question, ...fields, turnError };
}

/** No hook tells of a turn that was cancelled, so whoever first sees that corrects the title. */
export async function correctTitle(caller: Caller, seen: Observation): Promise<void> {
  const { record, report, events } = seen.run;
  const shown = events.match(/^(prompt|working|waiting|idle)$/gm)?.at(-1);
  const unreported = seen.conversation?.turns.at(-1)?.outcome !== 'done';
  if (seen.activity !== 'idle' || !unreported || (shown ?? 'idle') === 'idle' || !report.tool)
    return;
  const machine = caller.machine(record.host);
  const argv = ['/bin/sh', `${record.dir}/events.sh`, 'idle', `/proc/${report.tool.pid}/fd/1`];
  const env = await machine.environment(report.tool);
  if (record.agent?.log) await machine.exec(argv, { env, timeoutMs: SHOW_TIMEOUT_MS });
}

/** A run's status, with what its agent is doing. A terminal that does not answer must not break a list. */
export async function agentStatus(caller: Caller, run: InspectedRun): Promise<RunStatus> {
  try {
    if (hasEnded(run)) {
      return { ...statusOf(run), ...conversationFields(await finalConversation(caller, run)) };
    }
    if (run.state !== 'running') return statusOf(run);
    let seen = await observe(caller, run);
    if (seen.activity === undefined) {
      await sleep(SETTLE_MS + 5);
      seen = await observe(caller, run);
    }
    await correctTitle(caller, seen);
    return statusFrom(seen);
  } catch {
    const busy = setupOf(run) === 'running' || (run.record.agent?.prompted ?? false);
    const { activity } = replayWords(run.events, busy);
    return { ...statusOf(run), activity: hasEnded(run) ? 'unknown' : activity };
  }
}
