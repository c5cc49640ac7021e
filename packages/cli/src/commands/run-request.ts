import { parseFrontMatter } from '@spawn-ai/config';
import { type OnExit, SpawnError } from '@spawn-ai/core';
import type { LaunchManyRequest, LaunchRequest, Variables } from '@spawn-ai/library';
import { readPrompt } from '../input/prompt.js';
import { foreachRows, lineRows, zip } from '../input/rows.js';
import { readStdin } from '../input/stdin.js';
import { type StartOptions, sharedRequest } from './shared-options.js';

/** The options of `run`. */
export interface RunOptions extends StartOptions {
  agent?: string[];
  model?: string;
  headless?: boolean;
  resume?: boolean | string;
  yolo?: boolean;
  host?: string[];
  name?: string;
  title?: string;
  size?: string;
  beside?: string;
  onExit?: OnExit;
  wait?: boolean;
  count?: number;
  foreach?: string;
  eachLine?: boolean;
  maxConcurrent?: number;
}

/** One launch, or a fan-out. */
export type RunRequest = { one: LaunchRequest } | { many: LaunchManyRequest };

function checkSources({ eachLine, foreach, promptStdin, promptFile, promptEncoding }: RunOptions) {
  const refuse = (message: string) => {
    throw new SpawnError('invalid-input', message);
  };
  if (eachLine && promptStdin) {
    refuse('--each-line and --prompt-stdin both read standard input. Use --prompt-file.');
  }
  if (eachLine && foreach !== undefined) refuse('give --each-line or --foreach, not both.');
  if (promptEncoding !== undefined && !promptFile && !promptStdin && !eachLine) {
    refuse('--prompt-encoding is for --prompt-file, --prompt-stdin and --each-line. Leave it out.');
  }
}

/** The prompt, and the rows of a fan-out. Those of a flag go over a file's. */
async function readInput(options: RunOptions): Promise<{ prompt?: string; each?: Variables[] }> {
  const { eachLine, foreach, promptFile, promptEncoding } = options;
  checkSources(options);
  let each = foreach === undefined ? undefined : foreachRows(foreach);
  if (eachLine) each = lineRows(await readStdin(promptEncoding));
  const prompt = await readPrompt(options);
  if (prompt === undefined || !promptFile) return { prompt, each };
  const matter = await parseFrontMatter(prompt);
  return { prompt: matter.body, each: each ?? (matter.foreach && zip(matter.foreach)) };
}

/** Reads the prompt and the rows, and gives the library's request. */
export async function runRequest(argv: string[], options: RunOptions): Promise<RunRequest> {
  const { agent = [], host = [], count, maxConcurrent } = options;
  const { model, headless, resume, yolo, name, title, size, beside, onExit } = options;
  const shared = sharedRequest(options);
  const { prompt, each } = await readInput(options);
  const own = { argv, prompt, model, headless, resume, yolo, name, title, size, beside, onExit };
  const request = { ...shared, ...own };
  if (each || count || maxConcurrent || agent.length > 1 || host.length > 1) {
    const lists = { agent: options.agent, host: options.host };
    return { many: { ...request, ...lists, each, count, maxConcurrent } };
  }
  return { one: { ...request, agent: agent[0], host: host[0] } };
}
