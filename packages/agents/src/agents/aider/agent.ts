import { type Agent, ANY_PROVIDER } from '../agent.js';
import { END, pattern } from '../screen.js';
import { aiderHooks, PROMPT, readAider } from './conversation.js';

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
    screen: {
      questions: [
        {
          kind: 'permission',
          match: pattern`(?<text>(?:.+\n){0,8}?.*?)\s\(Y\)es/\s*\(N\)o[^\[]*\[\w+\]:${END}`,
          allow: ['y', 'enter'],
          deny: ['n', 'enter'],
        },
        { kind: 'other', match: pattern`(?:.+\n)?.*\(Y\)es/\s*\(N\)o[^\[]*\[\w+\]:.*${END}` },
      ],
      working: [pattern`[░█] +Waiting for .*${END}`],
      input: [PROMPT, pattern`(?<![\s\S])(?<text>(?:[\w -]*>.*\n){8,}[\w -]*>.*)${END}`],
    },
    // What is typed during a turn would answer the next question.
    keys: { queue: false, interrupt: ['ctrl-c'] },
  },
  needs: {
    homes: [{ path: '.aider', scratch: /^(caches|.*\.json)$/ }],
    variables: `AIDER_|LITELLM_|${ANY_PROVIDER}`,
    secrets: ['.aider.conf.yml', '.aider/oauth-keys.env'],
  },
  hooks: aiderHooks,
  driver: { read: readAider, escapes: [[/^[/!]|^\{\w*$/, ' ']] },
  promptFile: ['--message-file', '{prompt_file}'],
};
