import type { Environment } from '../os/environment.js';

/** What agents set for their children. A new agent that inherits one takes itself for a child. */
export const AGENT_MARKERS: readonly string[] = [
  'CLAUDECODE',
  'CLAUDE_CODE_CHILD_SESSION',
  'CLAUDE_CODE_ENTRYPOINT',
  'CLAUDE_CODE_SESSION_ID',
  'CLAUDE_CODE_MESSAGING_SOCKET',
  'CLAUDE_CODE_MESSAGING_TOKEN',
  'CLAUDE_PID',
  'CLAUDE_EFFORT',
  'CODEX_CI',
  'CODEX_THREAD_ID',
  'GEMINI_CLI',
  'QWEN_CODE',
  'COPILOT_CLI',
  'COPILOT_AGENT_SESSION_ID',
];

// Codex sets these beside CODEX_CI, because the output of its commands is no terminal.
const PLAIN_OUTPUT: Environment = {
  NO_COLOR: '1',
  PAGER: 'cat',
  GIT_PAGER: 'cat',
  GH_PAGER: 'cat',
};

/** True for a variable that a calling agent, and not the user, has set. */
export function isAgentMarker(name: string, env: Environment): boolean {
  return AGENT_MARKERS.includes(name) || (!!env.CODEX_CI && PLAIN_OUTPUT[name] === env[name]);
}
