import type { Caller } from '../caller/caller.js';
import type { RunRecord } from '../record/record.js';
import type { Conversation, Turn } from './conversation.js';
import { noteOf } from './notes.js';
import { lettersOf } from './screen.js';

const MARK_LETTERS = 60;

/** A message that we submitted. */
export interface Sent {
  /** Its last letters. */
  mark: string;
  /** How many messages with that mark came before it. */
  earlier: number;
  /** `queued` went in during a turn, and a `command` starts none. */
  kind: 'message' | 'queued' | 'command';
}

/** What we have typed into an agent. Only the holder of the run's lock changes it. */
export interface Outbox {
  /** Since the agent was last seen idle. */
  sent: Sent[];
  /** The end of what we last put in the message box, until it is submitted. */
  typed?: string;
  /** The caller left that there on purpose. */
  keep?: boolean;
  /** How many questions we have answered. */
  answered: number;
  /** When we last pressed the keys that stop a turn. */
  interruptedAt: number;
}

/** The outbox of a run. */
export const outboxOf = (caller: Caller, record: RunRecord) =>
  noteOf<Outbox>(caller, record, 'outbox');

/** The turn of each message that has the mark, in order. Queued messages may arrive as one. */
function turnsWith({ turns }: Conversation, mark: string): Turn[] {
  return turns.flatMap((turn) =>
    turn.prompts.flatMap((prompt) => {
      const times = mark === '' ? 1 : lettersOf(prompt).split(mark).length - 1;
      return Array.from({ length: times }, () => turn);
    }),
  );
}

/** The turn in which the model got a message; `undefined` until it has. */
export function turnOf(conversation: Conversation, sent: Sent): Turn | undefined {
  return turnsWith(conversation, sent.mark)[sent.earlier];
}

/** Describes a message so that its turn can be found, in any process and by no clock. */
export function describeSent(
  text: string,
  kind: Sent['kind'],
  conversation: Conversation,
  pending: readonly Sent[],
): Sent {
  const mark = lettersOf(text).slice(-MARK_LETTERS);
  const ahead = pending.filter((other) => other.mark === mark).length;
  return { mark, earlier: turnsWith(conversation, mark).length + ahead, kind };
}
