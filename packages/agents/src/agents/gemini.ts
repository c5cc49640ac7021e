import type { Agent } from './agent.js';
import { screenRules } from './screen.js';

/** Gemini CLI. */
export const gemini: Agent = {
  preset: {
    command: ['gemini'],
    prompt: ['--prompt-interactive={prompt}'],
    headless: [],
    headless_prompt: ['--prompt={prompt}'],
    model: ['--model', '{model}'],
    resume: ['--resume', 'latest'],
    resume_id: ['--resume', '{id}'],
    yolo: ['--yolo'],
    screen: screenRules({
      trust: [/│[ ●]+\d\. Trust (parent )?folder \(/],
      waiting: [/│ +● +\d+\. /],
      working: [/\(esc to cancel, \d/],
      idle: [/Type your message or @path/],
    }),
  },
  stripsQuotes: true,
  // It sends the prompt before it has loaded the session, then replaces the answer with the history.
  dropsPromptOnResume: true,
  allowReading: ['--include-directories={dir}'],
};
