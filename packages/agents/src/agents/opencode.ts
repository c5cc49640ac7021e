import { opencodeHooks } from '../hooks/opencode.js';
import type { Agent } from './agent.js';
import { screenRules } from './screen.js';

/** OpenCode. */
export const opencode: Agent = {
  preset: {
    command: ['opencode'],
    prompt: ['--prompt={prompt}'],
    headless: ['run'],
    headless_prompt: ['--', '{prompt}'],
    model: ['--model', '{model}'],
    resume: ['--continue'],
    resume_id: ['--session', '{id}'],
    yolo: ['--auto'],
    screen: screenRules({
      waiting: [/┃ +Allow once +Allow always +Reject/, /┃.* enter \w+ +esc dismiss/],
      working: [/[⬝■] +esc (again to )?interrupt/],
      idle: [/ctrl\+p commands/],
    }),
  },
  hooks: opencodeHooks,
  stripsQuotes: true,
  dropsPromptOnResume: true,
  // `opencode run` parses such a word as a number, and then fails on it.
  misreads: (prompt, headless) =>
    headless && /^(0x[\da-f]+|-?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?)$/i.test(prompt),
};
