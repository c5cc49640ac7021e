import { type ReadPromptOptions, readPromptFile as read } from '@spawn-ai/agents';

/** The prompt in a file, with its byte-order mark, UTF-16 and CRLF undone. It may be 8 MiB at most. */
export async function readPromptFile(path: string, options?: ReadPromptOptions): Promise<string> {
  return read(path, options);
}
