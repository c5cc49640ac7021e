import type { Agent } from './agent.js';
import { screenRules } from './screen.js';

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
    yolo: ['--yolo'],
    screen: screenRules({
      trust: [/│[ ›]+\d\. Trust (parent )?folder \(/],
      waiting: [/^[ │]+› +\d+\. /, /^ *\S Waiting for user confirmation/],
      working: [/\(\d[^()\n]* · esc to cancel\)/],
      idle: [/Type your message or @path/],
    }),
  },
  stripsQuotes: true,
  allowReading: ['--include-directories={dir}'],
};
