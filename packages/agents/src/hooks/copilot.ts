import { join } from 'node:path';
import {
  type ActivityEvent,
  type HookContext,
  type Hooks,
  jsonText,
  readAndReportLine,
} from './hooks.js';

/** Copilot loads a plugin for one run, beside the user's own hooks and plugins. */
export function copilotHooks(context: HookContext): Hooks {
  const report = (event: ActivityEvent, matcher?: string) => [
    { type: 'command', matcher, bash: readAndReportLine(context, event) },
  ];
  // `sessionStart` is left out: it comes only after the first prompt.
  const hooks = {
    userPromptSubmitted: report('prompt'),
    notification: report('waiting', 'permission_prompt|elicitation_dialog'),
    postToolUse: report('working'),
    postToolUseFailure: report('working'),
    agentStop: report('idle'),
  };
  return {
    args: ['--plugin-dir', join(context.runDir, 'copilot-plugin')],
    files: {
      'copilot-plugin/plugin.json': jsonText({ name: 'spawn-ai-activity', hooks: 'hooks.json' }),
      'copilot-plugin/hooks.json': jsonText({ version: 1, hooks }),
    },
  };
}
