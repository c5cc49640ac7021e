import type { Agent } from './agent.js';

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
  },
  stripsQuotes: true,
  allowReading: ['--include-directories={dir}'],
};
