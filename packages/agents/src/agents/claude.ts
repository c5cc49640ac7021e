import { claudeHooks } from '../hooks/claude.js';
import type { Agent } from './agent.js';

/** Claude Code. */
export const claude: Agent = {
  preset: {
    command: ['claude'],
    prompt: ['--', '{prompt}'],
    headless: ['-p'],
    model: ['--model', '{model}'],
    resume: ['--continue'],
    resume_id: ['--resume', '{id}'],
    yolo: ['--dangerously-skip-permissions'],
  },
  hooks: claudeHooks,
  allowReading: ['--add-dir={dir}'],
};
