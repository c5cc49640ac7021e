import type { Agent } from './agent.js';
import { screenRules } from './screen.js';

/** Cursor's CLI. */
export const cursor: Agent = {
  preset: {
    command: ['cursor-agent'],
    prompt: ['--', '{prompt}'],
    headless: ['-p'],
    model: ['--model', '{model}'],
    resume: ['--continue'],
    resume_id: ['--resume', '{id}'],
    yolo: ['--force'],
    screen: screenRules({
      trust: [/\[a\] Trust this workspace(?![^→]*→)/],
    }),
  },
};
