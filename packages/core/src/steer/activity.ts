import type { Caller } from '../caller/caller.js';
import { tryRead, writeAtomically } from '../os/files.js';
import { sleep } from '../os/poll.js';
import { recordDir } from '../record/record.js';
import { type ScreenRules, showsAny } from '../record/screen-rules.js';
import { tidyScreen } from '../run/capture.js';
import type { InspectedRun } from '../run/inspect.js';
import { hasCapability, paneOf } from '../run/pane.js';
import type { Activity } from '../run/types.js';
import { fingerprint } from '../text.js';
import { replayTurns, type Turn } from './turns.js';

// How long a screen must be still before a rule, or stillness alone, ends a turn.
const RULE_STILL_MS = 400;
const PLAIN_STILL_MS = 3000;

interface Look {
  screen: string;
  /** How long neither the screen nor the log has been seen to change. */
  stillMs: number;
}

// With no daemon to watch the screen, each look leaves a note for the next, in any process.
async function look(caller: Caller, { record, events }: InspectedRun): Promise<Look> {
  const pane = await paneOf(caller, record);
  const screen = tidyScreen((await pane?.capture?.({ all: false })) ?? '');
  const path = `${recordDir(caller.env, record.id)}/still`;
  const mark = fingerprint(`${events.length} ${screen}`);
  const [lastMark, since] = (tryRead(path) ?? '').split(' ');
  if (lastMark === mark) return { screen, stillMs: Date.now() - Number(since) };
  writeAtomically(path, `${mark} ${Date.now()}`);
  return { screen, stillMs: 0 };
}

/** What hooks and screen say together; `undefined` when only a second look can tell. */
function judge(turn: Turn, rules: ScreenRules, { screen, stillMs }: Look): Activity | undefined {
  const settled = stillMs >= RULE_STILL_MS;
  if (showsAny(screen, rules.trust) || showsAny(screen, rules.waiting)) {
    // A question stays on the screen for a moment after its answer.
    return settled || turn.activity === 'waiting' ? 'waiting' : undefined;
  }
  if (showsAny(screen, rules.working)) return 'working';
  const atPrompt = showsAny(screen, rules.idle);
  // An interrupt fires no hook, so the screen may overrule one, but only slowly.
  if (turn.reported) return atPrompt && stillMs >= PLAIN_STILL_MS ? 'idle' : turn.activity;
  if (!settled) return undefined;
  const expectsWork = turn.activity === 'working';
  if (atPrompt && !expectsWork) return 'idle';
  const mayBeIdle = atPrompt || !rules.idle?.length;
  return mayBeIdle && stillMs >= PLAIN_STILL_MS ? 'idle' : turn.activity;
}

/** What a running tool is doing. Only an agent's screen is read, unless `anyTool` is set. */
export async function activityOf(
  caller: Caller,
  run: InspectedRun,
  anyTool = false,
): Promise<Activity> {
  const { record, state, events } = run;
  if (state !== 'running' || !(record.agent || anyTool)) return 'unknown';
  const turn = replayTurns(events, record.agent?.prompted ?? false);
  if (turn.activity === 'idle' || !hasCapability(caller, record, 'capture')) return turn.activity;
  const rules = record.agent?.screen ?? {};
  try {
    const first = await look(caller, run);
    const verdict = judge(turn, rules, first);
    if (verdict) return verdict;
    await sleep(RULE_STILL_MS - first.stillMs + 5);
    return judge(turn, rules, await look(caller, run)) ?? 'working';
  } catch {
    // A terminal that does not answer must not break a list.
    return turn.activity;
  }
}
