import type { AgentEvent, LogSource } from '@spawn-ai/core/internal';
import { jsonRows, PAYLOADS } from '../../hooks/hooks.js';
import { LAST_MESSAGE, TUI_LOG } from './hooks.js';

/** One line of a rollout, which is Codex's record of a thread. */
interface Entry {
  type: string;
  timestamp: string;
  payload: {
    type?: string;
    item?: { type: string; client_id?: string; content?: { text?: string }[] };
    last_agent_message?: string | null;
    error?: { message: string };
  };
}

type Row = AgentEvent & { messageId?: string };

const FIND_ROLLOUT = `find "$1/sessions" -name 'rollout-*.jsonl' -newer "$2/events.sh" -exec grep -lF -e "$3" {} +`;

function rowsOf({ type, payload }: Entry): Row[] {
  const { item, error, last_agent_message: answer } = payload;
  if (type !== 'event_msg') return [];
  if (item?.type === 'UserMessage' && payload.type === 'item_completed') {
    const text = (item.content ?? []).map((part) => part.text ?? '').join('');
    return [{ type: 'prompt', text, messageId: item.client_id }];
  }
  if (payload.type === 'turn_aborted') return [{ type: 'cancelled' }];
  if (payload.type !== 'task_complete') return [];
  if (error) return [{ type: 'failed', text: error.message }];
  return [...(answer ? [{ type: 'said' as const, text: answer }] : []), { type: 'done' }];
}

/** The id of each message that the interface has submitted, and `null` for each new thread. */
function submissions(source: LogSource): Promise<readonly (string | null)[]> {
  return source.lines<string | null>(`${source.runDir}/${TUI_LOG}`, (rows, line) => {
    const id = /"client_user_message_id":"([\w-]+)"/.exec(line)?.[1];
    if (id || /"kind":"(clear_ui|new_session)"/.test(line)) rows.push(id ?? null);
  });
}

async function readHeadless(source: LogSource): Promise<AgentEvent[]> {
  const path = `${source.runDir}/${PAYLOADS}`;
  const notice = (await jsonRows<Record<string, string>>(source, path)).at(-1);
  const text =
    notice?.['last-assistant-message'] ?? (await source.text(`${source.runDir}/${LAST_MESSAGE}`));
  if (!text) return [];
  const id = notice?.['thread-id'] ?? null;
  return [{ type: 'session', id }, { type: 'said', text }, { type: 'done' }];
}

/** Nothing names the thread until a turn has ended well, so it is found by the id of a message in it. */
export async function readCodex(source: LogSource): Promise<AgentEvent[]> {
  const submitted = await submissions(source);
  if (submitted.length === 0) return readHeadless(source);
  const threads = new Map<string, readonly Row[]>();
  const known = new Set<string | undefined>();
  let session: string | null = null;
  for (const [index, id] of submitted.entries()) {
    if (id === null) session = null;
    if (id === null || known.has(id)) continue;
    // A message that was withdrawn is never found, so only the newest is searched for.
    const isNewest = submitted.slice(index + 1).every((later) => later === null);
    const path =
      (await source.find(id)) ??
      (isNewest &&
        (await source.find(
          id,
          FIND_ROLLOUT,
          await source.home('CODEX_HOME', '.codex'),
          source.runDir,
          id,
        )));
    if (!path) continue;
    const rows = await jsonRows(source, path, (entry: Entry) =>
      rowsOf(entry).map((row) => ({ ...row, at: Date.parse(entry.timestamp) })),
    );
    for (const { messageId } of rows) known.add(messageId);
    threads.delete(path);
    threads.set(path, rows);
    session = /([\da-f-]{36})(_[\w-]+)?\.jsonl$/.exec(path)?.[1] ?? null;
  }
  return [...[...threads.values()].flat(), { type: 'session', id: session }];
}
