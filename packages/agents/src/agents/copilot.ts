import { copilotHooks } from '../hooks/copilot.js';
import type { Agent } from './agent.js';
import { screenRules } from './screen.js';

/** GitHub Copilot CLI. */
export const copilot: Agent = {
  preset: {
    command: ['copilot'],
    prompt: ['--interactive={prompt}'],
    headless: [],
    headless_prompt: ['--prompt={prompt}'],
    model: ['--model', '{model}'],
    resume: ['--continue'],
    resume_id: ['--resume={id}'],
    yolo: ['--allow-all'],
    screen: screenRules({
      trust: [/│[ ❯]+\d\. Yes, and remember this folder/],
      waiting: [/│ ❯ \d+\. /],
      working: [/^ \S .* esc (interrupt|edit prompt)/],
      idle: [/─ *\n❯/],
    }),
  },
  hooks: copilotHooks,
  allowReading: ['--add-dir={dir}'],
};
