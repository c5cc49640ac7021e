import type { Agent } from './agent.js';
import { screenRules } from './screen.js';

/** Aider. */
export const aider: Agent = {
  preset: {
    command: ['aider'],
    // Its positional arguments are files, and it exits after answering a `--message`.
    prompt: false,
    headless: [],
    headless_prompt: ['--message={prompt}'],
    model: ['--model', '{model}'],
    resume: ['--restore-chat-history'],
    yolo: ['--yes-always'],
    screen: screenRules({
      waiting: [/\(Y\)es\/\(N\)o.*\]:(?!\s*\S)/],
      working: [/[░█] +Waiting for /],
      idle: [/^[\w -]*>(?!\s*\S)/],
    }),
  },
  promptFile: ['--message-file', '{prompt_file}'],
};
