import { editPrompt, readPromptFile } from '@spawn-ai/agents';
import { SpawnError } from '@spawn-ai/core';
import type { Command } from 'commander';
import { readStdin } from './stdin.js';
import { repeated } from './values.js';

/** The options that give a prompt. */
export interface PromptOptions {
  prompt?: string[];
  promptFile?: string[];
  promptStdin?: boolean;
  promptEditor?: boolean;
  promptEncoding?: string;
  promptVar?: string[];
}

/** Adds the options that give a prompt. */
export function withPromptOptions(command: Command): Command {
  return command
    .optionsGroup('Prompt (one source at most):')
    .option('-p, --prompt <TEXT>', 'the prompt, exactly as given', repeated)
    .option('--prompt-file <FILE>', 'read the prompt from a file', repeated)
    .option('--prompt-stdin', 'read the prompt from standard input')
    .option('--prompt-editor', 'write the prompt in $VISUAL or $EDITOR')
    .option('--prompt-encoding <NAME>', 'the encoding of the file or the input (default: UTF-8)')
    .option('--prompt-var <KEY=VALUE>', 'fill {{KEY}}; repeatable', repeated);
}

/** The prompt that the options give, if any. */
export async function readPrompt(options: PromptOptions): Promise<string | undefined> {
  const { prompt = [], promptFile = [], promptStdin, promptEditor } = options;
  const encoding = options.promptEncoding;
  if (prompt.length + promptFile.length + [promptStdin, promptEditor].filter(Boolean).length > 1) {
    throw new SpawnError(
      'invalid-input',
      'there is more than one prompt. Give only one of --prompt, --prompt-file, --prompt-stdin and --prompt-editor.',
    );
  }
  if (promptFile[0] !== undefined) return readPromptFile(promptFile[0], { encoding });
  if (promptStdin) return readStdin(encoding);
  return promptEditor ? editPrompt({ env: process.env }) : prompt[0];
}
