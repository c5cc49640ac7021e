import type { Agent } from './agent.js';
import { pattern } from './screen.js';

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
    screen: {
      trust: [pattern`\[a\] Trust this workspace(?![^→]*→)`],
      waiting: [pattern`Run \(once\) \(y\)`],
    },
  },
  needs: {
    homes: [{ path: '.cursor', state: ['chats/', 'projects/'] }],
    variables: 'CURSOR_',
    secrets: ['.config/cursor/auth.json'],
  },
};
