import { parseFrontMatter } from '@spawn-ai/config';
import { listed, ON_EXIT } from '@spawn-ai/core/internal';
import type { LaunchManyRequest, LaunchRequest, Variables } from '@spawn-ai/library';
import { optionGroup, type ValuesOf } from '../declare/command.js';
import { promptOptions, readPrompt } from '../input/prompt.js';
import { foreachRows, lineRows, zip } from '../input/rows.js';
import { readStdin } from '../input/stdin.js';
import { positiveInteger } from '../input/values.js';
import { generalOptions, placeOptions, sharedRequest } from './shared-options.js';

/** The options of `run`. */
export type RunOptions = ValuesOf<typeof runOptions>;
export const runOptions = {
  ...optionGroup('Agent:', {
    agent: {
      short: 'a',
      value: '<AGENT>',
      repeatable: true,
      help: 'see "spawn-ai agents"; repeat it for one run each',
    },
    model: { value: '<MODEL>', help: "the agent's model" },
    headless: { help: 'answer once and exit' },
    resume: { value: '[ID]', help: 'continue the latest session, or this one' },
    yolo: { help: "skip the agent's permission questions" },
  }),
  ...promptOptions,
  ...optionGroup('Where:', {
    ...placeOptions,
    host: {
      value: '<HOST>',
      repeatable: true,
      help: 'run in tmux there, through ssh; repeat it to spread runs',
    },
  }),
  ...optionGroup('The run:', {
    name: { value: '<NAME>', help: 'what to call it in other commands' },
    title: { value: '<TITLE>', help: "the tab's or pane's title (default: the name)" },
    size: { value: '<PERCENT>', help: "a new pane's share, such as 30%" },
    beside: { value: '<RUN>', help: "open beside this run (default: the caller's pane)" },
    onExit: {
      value: '<WHAT>',
      words: ON_EXIT,
      help: `what the pane does afterwards: ${listed(ON_EXIT)}`,
    },
    wait: { help: "wait for the end, and exit with the tool's exit code" },
  }),
  ...optionGroup('Many runs ({{index}} and {{agent}} fill the prompt, name and branch):', {
    count: { short: 'n', value: '<N>', parse: positiveInteger, help: 'start each run N times' },
    foreach: {
      value: '<LISTS>',
      parse: foreachRows,
      help: "one run for each position: 'lang:go,rust;os:mac,linux'",
    },
    eachLine: {
      conflicts: ['foreach', 'promptStdin'],
      help: 'one run for each plain or JSON line of standard input',
    },
    maxConcurrent: {
      value: '<N>',
      parse: positiveInteger,
      help: 'start the next run when one ends; per host',
    },
  }),
  ...generalOptions,
};

/** The prompt, and the rows of a fan-out. Those of a flag go over a file's. */
async function readInput(options: RunOptions): Promise<{ prompt?: string; each?: Variables[] }> {
  const { eachLine, foreach, promptFile, promptEncoding } = options;
  const each = eachLine ? lineRows(await readStdin(promptEncoding)) : foreach;
  const prompt = await readPrompt(options);
  if (prompt === undefined || !promptFile) return { prompt, each };
  const matter = await parseFrontMatter(prompt);
  return { prompt: matter.body, each: each ?? (matter.foreach && zip(matter.foreach)) };
}

/** Reads the prompt and the rows, and gives the library's request: one launch, or a fan-out. */
export async function runRequest(
  argv: string[],
  options: RunOptions,
): Promise<{ one: LaunchRequest } | { many: LaunchManyRequest }> {
  const { agent, host, count, maxConcurrent } = options;
  const { model, headless, resume, yolo, name, title, size, beside, onExit } = options;
  const { prompt, each } = await readInput(options);
  const own = { argv, prompt, model, headless, resume, yolo, name, title, size, beside, onExit };
  const request = { ...sharedRequest(options), ...own };
  if (each || count || maxConcurrent || [agent, host].some((list = []) => list.length > 1)) {
    return { many: { ...request, agent, host, each, count, maxConcurrent } };
  }
  return { one: { ...request, agent: agent?.[0], host: host?.[0] } };
}
