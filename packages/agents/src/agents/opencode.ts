import { opencodeHooks } from '../hooks/opencode.js';
import type { Agent } from './agent.js';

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
  },
  hooks: opencodeHooks,
  stripsQuotes: true,
};
