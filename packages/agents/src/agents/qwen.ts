import type { Agent } from './agent.js';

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
  },
  stripsQuotes: true,
  allowReading: ['--include-directories={dir}'],
};
