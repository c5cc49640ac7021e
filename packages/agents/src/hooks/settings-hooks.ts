// Claude Code's way to declare hooks, which Qwen Code shares.
import type { AgentEvent } from '@spawn-ai/core/internal';
import { type ActivityEvent, type HookContext, hookLine, isTable, jsonText } from './hooks.js';

export type Settings = Record<string, unknown>;

/** What such a hook is given. */
export interface Payload {
  hook_event_name: string;
  session_id: string;
  transcript_path?: string;
  source?: string;
  prompt?: string;
  submitted_prompt?: string;
  last_assistant_message?: string;
  error?: string;
  background_tasks?: { type?: string; status?: string }[];
}

const HOOKS: [hook: string, event: ActivityEvent, keep: boolean, matcher?: string][] = [
  // A session also "starts" after compaction, in the middle of a turn.
  ['SessionStart', 'ready', true, 'startup|resume|clear|fork'],
  ['UserPromptSubmit', 'prompt', true],
  ['PermissionRequest', 'waiting', false],
  ['Notification', 'waiting', false, 'permission_prompt|elicitation_dialog'],
  ['Notification', 'idle', true, 'idle_prompt'],
  ['PostToolUse', 'working', false],
  ['PostToolUseFailure', 'working', false],
  ['Stop', 'idle', true],
  ['StopFailure', 'idle', true],
];

/** The text of a settings file with our hooks after its own. */
export function withHooks(settings: Settings, context: HookContext): string {
  const hooks = { ...(isTable(settings.hooks) ? settings.hooks : {}) };
  for (const [hook, event, keep, matcher] of HOOKS) {
    const ours = { matcher, hooks: [{ type: 'command', command: hookLine(context, event, keep) }] };
    hooks[hook] = [hooks[hook] ?? [], ours].flat();
  }
  return jsonText({ ...settings, hooks });
}

/** What one hook says of the conversation. */
export function eventsOfHook(payload: Payload): AgentEvent[] {
  const { last_assistant_message: text = '' } = payload;
  switch (payload.hook_event_name) {
    case 'UserPromptSubmit': {
      // Qwen's `prompt` can hold more than the user's words, and the other only a name for a long paste.
      const { submitted_prompt: typed = payload.prompt } = payload;
      const prompt = typed?.includes('[Pasted Content') ? payload.prompt : typed;
      return [prompt ? { type: 'prompt', text: prompt } : { type: 'working' }];
    }
    case 'Stop':
      return [{ type: 'working' }, { type: 'said', text }, { type: 'done' }];
    case 'StopFailure':
      return [{ type: 'failed', text: text || (payload.error ?? '') }];
    // It waits for input, and where a turn is still open, no Stop is coming.
    case 'Notification':
      return [{ type: 'cancelled' }];
    default:
      return [];
  }
}

/** True while a subagent works in the background, whose result will start the model again. */
export function awaitsSubagent(payloads: readonly Payload[]): boolean {
  const stop = payloads.findLast(({ hook_event_name }) => hook_event_name === 'Stop');
  return !!stop?.background_tasks?.some(({ type = '' }) => /agent/.test(type));
}
