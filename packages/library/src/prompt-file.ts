import type { ReadPromptOptions } from '@spawn-ai/agents';

/** The prompt in a file, with its byte-order mark, UTF-16 and CRLF undone. It may be 8 MiB at most. */
export async function readPromptFile(path: string, options?: ReadPromptOptions): Promise<string> {
  return (await import('@spawn-ai/agents')).readPromptFile(path, options);
}
