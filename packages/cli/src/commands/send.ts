import { readPromptFile } from '@spawn-ai/agents';
import { SpawnError } from '@spawn-ai/core';
import type { Command } from 'commander';
import { readStdin } from '../input/stdin.js';
import { duration, repeated } from '../input/values.js';
import { type JsonOption, report } from '../output/print.js';
import { exitCodeFor, summaryOf } from '../output/status.js';
import { forEachRun } from './each-run.js';
import { withJson } from './shared-options.js';
import { namedRuns, waitFor } from './wait.js';

interface Options extends JsonOption {
  file?: string;
  stdin?: boolean;
  promptEncoding?: string;
  enter: boolean;
  key?: string[];
  wait?: boolean;
  timeout?: number;
}

const EXAMPLES = `
Examples:
  spawn-ai send api 'Now add tests.' --wait
  spawn-ai send api web --file review.md
  spawn-ai send api --key ctrl-c`;

function checkUsage(words: string[], { file, stdin, key, wait, timeout }: Options): void {
  const sources = [file !== undefined, stdin, key].filter(Boolean).length;
  const problem =
    (sources > 1 && 'give only one of --file, --stdin and --key.') ||
    (sources === 0 &&
      words.length < 2 &&
      'there is nothing to send. Give TEXT, --file, --stdin or --key.') ||
    (timeout !== undefined && !wait && '--timeout is for --wait. Add that, or leave it out.');
  if (problem) throw new SpawnError('invalid-input', problem);
}

async function savedText({ file, promptEncoding: encoding }: Options): Promise<string> {
  const text = await (file === undefined
    ? readStdin(encoding)
    : readPromptFile(file, { encoding }));
  // A file's last line end is not part of the message.
  return text.replace(/\n$/, '');
}

async function send(words: string[], options: Options): Promise<void> {
  checkUsage(words, options);
  const { key, enter } = options;
  const inline = options.file === undefined && !options.stdin && !key;
  const names = inline ? words.slice(0, -1) : words;
  const runs = await namedRuns(names);
  if (key) await forEachRun(runs, (run) => run.press(...key));
  else {
    const text = inline ? (words.at(-1) ?? '') : await savedText(options);
    await forEachRun(runs, (run) => run.send(text, { enter }));
  }
  const statuses = options.wait
    ? await waitFor(runs, { until: ['idle', 'waiting'], timeoutMs: options.timeout })
    : await Promise.all(runs.map((run) => (options.json ? run.status() : run.snapshot)));
  report(options, names.length === 1 ? statuses[0] : statuses, () =>
    options.wait ? statuses.map(summaryOf) : [],
  );
  if (options.wait) process.exitCode = exitCodeFor(statuses);
}

/** Adds `send`. */
export function addSend(program: Command): void {
  withJson(
    program
      .command('send')
      .description('paste text into runs and submit it once, or press keys')
      .usage('[options] RUN... [TEXT]')
      .argument('<RUN...>', 'the last word is the text, unless an option gives that')
      .option('--file <FILE>', 'send the text of a file')
      .option('--stdin', 'send standard input')
      .option('--prompt-encoding <NAME>', 'the encoding of the file or the input (default: UTF-8)')
      .option('--no-enter', 'paste without submitting')
      .option(
        '--key <KEY>',
        'press a key, such as enter, escape, up or ctrl-c; repeatable',
        repeated,
      )
      .option('--wait', 'then wait until each run is idle, needs the user or has ended')
      .option('--timeout <SECONDS>', 'give up waiting after this long', duration),
  )
    .addHelpText('after', EXAMPLES)
    .action(send);
}
