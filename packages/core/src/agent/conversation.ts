import type { AgentEvent } from '../record/agent.js';

/** What happened between the user's message and the agent's next pause. */
export interface Turn {
  /** More than one when messages arrived while it went on. */
  prompts: string[];
  /** The model's last message. */
  answer?: string;
  /** `undefined` while it goes on. */
  outcome?: 'done' | 'cancelled' | 'failed';
  /** The agent's words for a failure. */
  error?: string;
}

/** The turns of one run, through all its sessions. */
export interface Conversation {
  /** The agent's id for the present session. */
  session: string | null;
  turns: Turn[];
  /** How many events it was made from. */
  length: number;
}

/** Replays an agent's events. */
export function conversationOf(events: readonly AgentEvent[]): Conversation {
  const turns: Turn[] = [];
  let session: string | null = null;
  const begin = () => turns[turns.push({ prompts: [] }) - 1] as Turn;
  for (const event of events) {
    const last = turns.at(-1);
    const open = last?.outcome ? undefined : last;
    if (event.type === 'session') session = event.id;
    else if (event.type === 'prompt') {
      const turn = open ?? begin();
      turn.prompts.push(event.text);
      turn.answer = undefined;
    } else if (event.type === 'said') (last ?? begin()).answer = event.text;
    else if (event.type === 'working') {
      if (last?.outcome === 'done') last.outcome = undefined;
      else if (!open) begin();
    } else if (event.type === 'failed') {
      // Some agents say that they have stopped before they say why.
      const turn = last && last.outcome !== 'done' ? last : begin();
      [turn.outcome, turn.error] = ['failed', event.text];
    } else if (open) open.outcome = event.type;
  }
  return { session, turns, length: events.length };
}
