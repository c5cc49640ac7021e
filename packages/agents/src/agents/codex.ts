import { codexHooks } from '../hooks/codex.js';
import type { Agent } from './agent.js';

/** Codex CLI. */
export const codex: Agent = {
  preset: {
    command: ['codex'],
    prompt: ['--', '{prompt}'],
    headless: ['exec'],
    model: ['--model', '{model}'],
    resume: ['resume', '--last'],
    resume_id: ['resume', '{id}'],
    yolo: ['--dangerously-bypass-approvals-and-sandbox'],
  },
  hooks: codexHooks,
  // To `codex exec`, a dash means standard input.
  misreads: (prompt, headless) => headless && prompt === '-',
};
