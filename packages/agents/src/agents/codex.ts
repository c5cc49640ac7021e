import { optionValues } from '../command/options.js';
import { codexHooks } from '../hooks/codex.js';
import type { Agent } from './agent.js';
import { screenRules } from './screen.js';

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
    // A question that has the input line below it is a quotation.
    screen: screenRules({
      trust: [
        /^[ ›]*\d\. Trust and continue(?![\s\S]*\n› \D)/,
        /^ *Do you trust the contents of this directory\?(?![\s\S]*\n› \D)/,
      ],
      waiting: [/^ *Press enter to confirm or esc to (?![\s\S]*\n› \D)/],
      working: [/\(\d[\dhms ]* • esc to interrupt\)/],
      idle: [/^› /],
    }),
  },
  hooks: codexHooks,
  // To `codex exec`, a dash means standard input.
  misreads: (prompt, headless) => headless && prompt === '-',
  // `exec resume` refuses `--sandbox` and others. It does take `--image`, which would swallow `resume`.
  resumesLast: (options, headless) =>
    headless && optionValues(options, '--image', '-i').length === 0,
};
