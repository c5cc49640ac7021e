import { join } from 'node:path';
import type { AgentEvent, LogSource } from '@spawn-ai/core/internal';
import {
  type HookContext,
  type Hooks,
  isTable,
  jsonRows,
  type NoHooks,
  PAYLOADS,
} from '../hooks/hooks.js';
import { readSettings } from '../hooks/settings-file.js';
import { awaitsSubagent, eventsOfHook, type Payload, withHooks } from '../hooks/settings-hooks.js';
import type { Agent } from './agent.js';
import { ANY, afterLast, box, CURSOR, footer, HINT, pattern, RULE } from './screen.js';

const VARIABLE = 'QWEN_CODE_SYSTEM_DEFAULTS_PATH';
const SETTINGS = 'qwen-defaults.json';
const SYSTEM =
  process.platform === 'darwin' ? '/Library/Application Support/QwenCode' : '/etc/qwen-code';

/** It takes hooks from a file of system defaults, so ours holds the real defaults too. */
function qwenHooks(context: HookContext): Hooks | NoHooks {
  const { env, remote, runDir } = context;
  // One that comes from a calling run holds that run's hooks.
  const own = env[VARIABLE]?.endsWith(`/${SETTINGS}`) ? undefined : env[VARIABLE];
  const path = own || `${SYSTEM}/system-defaults.json`;
  try {
    const defaults: unknown = JSON.parse((!remote && readSettings(path)) || '{}');
    if (!isTable(defaults) || 'env' in defaults) throw new Error('it cannot be copied');
    const files = { [SETTINGS]: withHooks(defaults, context) };
    return { env: { [VARIABLE]: join(runDir, SETTINGS) }, files };
  } catch {
    return { reason: `they would displace ${path}` };
  }
}

async function readQwen(source: LogSource): Promise<AgentEvent[]> {
  const payloads = await jsonRows<Payload>(source, `${source.runDir}/${PAYLOADS}`);
  const events: AgentEvent[] = [];
  let id: string | null = null;
  for (const payload of payloads) {
    // A Qwen that this one starts during a turn has the same hooks.
    const inTurn = /prompt|working/.test(events.at(-1)?.type ?? '');
    if (!inTurn) id = payload.session_id;
    if (payload.session_id === id) events.push(...eventsOfHook(payload));
  }
  if (events.length > 0 && awaitsSubagent(payloads)) events.push({ type: 'working' });
  return [...events, { type: 'session', id }];
}

const TOOL = pattern`^ *\? `;
const FRAME = '[╭┌]─';
const TOP = pattern`─\s*[>*](?=\s)`;
// A question that has the message box below it is a quotation.
const OPEN = pattern`(?!${ANY}*${TOP})`;

/** Qwen Code. */
export const qwen: Agent = {
  preset: {
    command: ['qwen'],
    prompt: ['--prompt-interactive={prompt}'],
    headless: [],
    headless_prompt: ['--prompt={prompt}'],
    model: ['--model', '{model}'],
    resume: ['--continue'],
    resume_id: ['--resume', '{id}'],
    fork: ['--resume', '{id}', '--fork-session'],
    yolo: ['--yolo'],
    screen: {
      questions: [
        {
          kind: 'permission',
          match: pattern`${afterLast(TOOL)}(?<text>${ANY}*?)[› ] 1\. Yes, allow once${OPEN}`,
          allow: ['1'],
          deny: ['escape'],
        },
        {
          kind: 'trust',
          match: pattern`${afterLast(FRAME)}(?<text>${ANY}*?)[› ] 1\. Trust folder${OPEN}`,
          allow: ['1'],
          deny: ['escape'],
        },
        {
          kind: 'choice',
          match: pattern`${afterLast(TOOL)}(?<text>${ANY}*\d\. Type something)${OPEN}`,
          deny: ['escape'],
        },
        {
          kind: 'other',
          match: pattern`${afterLast(FRAME)}${OPEN}(?<text>${ANY}*(?:${CURSOR}.*|│ +› .*|${HINT}(?!\))|Waiting for user conf))`,
          deny: ['escape'],
        },
      ],
      working: [
        footer('Enter to steer'),
        pattern`\(\d[^()]* · esc to\s+cancel\)(?!${ANY}*◆)`,
        pattern`Initializing\.\.\.(?!${ANY}*◆)`,
      ],
      input: [box(TOP, RULE)],
      placeholder: ['^Type your message or'],
    },
    // Unlike Enter, ctrl-q does nothing at a question.
    keys: { queue: 'ctrl-q', interrupt: ['escape'] },
  },
  needs: {
    homes: [
      {
        path: '.qwen',
        state: ['projects/', 'tmp/', 'todos/', 'oauth_creds.json'],
        scratch: /^(debug|sessions|.*\.lock)$/,
      },
    ],
    variables: 'QWEN_|DASHSCOPE_|OPENAI_',
    secrets: ['.qwen/oauth_creds.json', '.qwen/.env'],
  },
  hooks: qwenHooks,
  driver: {
    read: readQwen,
    suggests: true,
    escapes: [
      [/^\s*\//, '\\'],
      [/^[!?]$|^!/, ' '],
    ],
  },
  stripsQuotes: true,
  allowReading: ['--include-directories={dir}'],
};
