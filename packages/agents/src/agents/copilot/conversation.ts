import type { AgentEvent, LogSource } from '@spawn-ai/core/internal';
import { jsonRows, PAYLOADS } from '../../hooks/hooks.js';

/** One line of a session's `events.jsonl`. */
interface Entry {
  type: string;
  timestamp: string;
  /** It is a subagent's. */
  agentId?: string;
  data: { content?: string; message?: string; toolRequests?: unknown[]; parentToolCallId?: string };
}

function eventsOf({ type, agentId, data }: Entry): AgentEvent[] {
  const { content: text = '' } = data;
  if (agentId || data.parentToolCallId) return [];
  if (type === 'user.message') return [{ type: 'prompt', text }];
  if (type === 'assistant.turn_start') return [{ type: 'working' }];
  if (type === 'abort') return [{ type: 'cancelled' }];
  if (type === 'session.error') return [{ type: 'failed', text: data.message ?? '' }];
  if (type !== 'assistant.message') return [];
  const said: AgentEvent[] = text ? [{ type: 'said', text }] : [];
  return data.toolRequests?.length ? said : [...said, { type: 'done' }];
}

/** Its hooks name its sessions, and each has a record of its own. */
export async function readCopilot(source: LogSource): Promise<AgentEvent[]> {
  const path = `${source.runDir}/${PAYLOADS}`;
  const payloads = await jsonRows<{ sessionId: string; reason?: string }>(source, path);
  const started = payloads.filter(({ reason }) => !reason).map(({ sessionId }) => sessionId);
  if (started.length === 0) return [];
  const home = await source.home('COPILOT_HOME', '.copilot');
  const records = [...new Set(started.toReversed())]
    .reverse()
    .map((id) =>
      jsonRows(source, `${home}/session-state/${id}/events.jsonl`, (entry: Entry) =>
        eventsOf(entry).map((event) => ({ ...event, at: Date.parse(entry.timestamp) })),
      ),
    );
  // After /clear, the next session is named only with its first prompt.
  const cleared = payloads.at(-1)?.reason === 'user_exit' && !source.ended;
  const id = cleared ? null : (started.at(-1) ?? null);
  return [...(await Promise.all(records)).flat(), { type: 'session', id }];
}
