import type { AgentDriver } from '../record/agent.js';
import type { Activity } from '../run/types.js';
import type { Conversation } from './conversation.js';
import type { Reported } from './hook-words.js';
import type { Sent } from './outbox.js';
import { boxShows, type Reading } from './screen.js';

/** How long a screen must read the same before it alone ends a turn. */
export const SETTLE_MS = 400;
/** How long it must not change at all before it overrules an event, or counts with no rule. */
export const STILL_MS = 3000;
/** How long an agent may sit still on a message that it has not passed to the model. */
const PENDING_MS: Record<Sent['kind'] | 'first', number> = {
  command: 1000,
  queued: STILL_MS,
  message: 10_000,
  first: 20_000,
};

/** What is known of an agent at one moment. */
export interface Evidence {
  driver: AgentDriver;
  screen: string;
  reading: Reading;
  /** How long the reading, and how long the whole screen, has not changed. */
  settledMs: number;
  stillMs: number;
}

/** An activity, or `undefined` when a second look in `SETTLE_MS` will tell. */
type Verdict = Activity | undefined;

/** A dialog can be drawn in steps, and an answered one stays for a moment. */
const judgeQuestion = ({ question }: Reading, settledMs: number): Verdict =>
  question?.kind === 'other' && settledMs < SETTLE_MS ? undefined : 'waiting';

/** The activity of an agent whose conversation can be read. `pending` has yet to show in that. */
export function judgeByConversation(
  { driver, screen, reading, settledMs, stillMs }: Evidence,
  { turns }: Conversation,
  pending: readonly (keyof typeof PENDING_MS)[],
  reported: Reported,
): Verdict {
  if (reading.question) return judgeQuestion(reading, settledMs);
  if (reading.working) return 'working';
  // A question that no rule knows.
  if (reported.activity === 'waiting' && !reading.atPrompt && stillMs >= STILL_MS) return 'waiting';
  const last = turns.at(-1);
  if (last && !last.outcome) {
    // With a draft in its box, an agent may show no sign of work.
    const { box } = reading;
    const unused = box === '' || boxShows(box, last.prompts.at(-1) ?? '');
    return driver.endsSilently && unused && stillMs >= STILL_MS ? 'idle' : 'working';
  }
  if (!reading.atPrompt) {
    if (stillMs < STILL_MS) return last || pending.length > 0 ? 'working' : 'unknown';
    return last && pending.length === 0 ? 'idle' : 'unknown';
  }
  if (pending.some((kind) => (kind === 'command' ? settledMs : stillMs) < PENDING_MS[kind])) {
    return 'working';
  }
  if (!last && stillMs < STILL_MS && driver.firstFrame?.test(screen)) return 'unknown';
  // A dialog can follow the first drawing, and a cancelled prompt or an error the end of a turn.
  return (last && last.outcome !== 'cancelled') || settledMs >= SETTLE_MS ? 'idle' : undefined;
}

/** The activity of a tool of which there is only the screen, and perhaps the words of hooks. */
export function judgeByScreen(
  { driver, reading, settledMs, stillMs }: Evidence,
  { activity, byHook }: Reported,
): Verdict {
  const { question, working, atPrompt } = reading;
  if (question) return judgeQuestion(reading, settledMs);
  if (working) return 'working';
  // An interrupt fires no hook, so the screen may overrule one, but only slowly.
  if (byHook) return atPrompt && stillMs >= STILL_MS ? 'idle' : activity;
  if (stillMs < SETTLE_MS) return undefined;
  if (atPrompt && activity !== 'working') return 'idle';
  const mayBeIdle = atPrompt || !(driver.screen.idle?.length || driver.screen.input?.length);
  return mayBeIdle && stillMs >= STILL_MS ? 'idle' : activity;
}
