import type { Key } from 'node:readline';
import { isatty } from 'node:tty';
import { type Run, SpawnError } from '@spawn-ai/core';
import { reasonOf } from '@spawn-ai/core/internal';
import { currentBranch } from '@spawn-ai/worktree';
import { followRuns } from './feed.js';
import { openScreen } from './screen.js';
import { type Row, render } from './view.js';

/** A question holds its run, so that a list which changes meanwhile cannot redirect the answer. */
type Mode = { name: 'list'; message?: string } | { name: 'kill' | 'send'; run: Run; text: string };

const MOVES: Record<string, number> = { up: -1, k: -1, down: 1, j: 1 };

const isEnter = ({ name }: Key) => name === 'return' || name === 'enter';

function rowOf({ snapshot }: Run): Row {
  return { ...snapshot, branch: snapshot.host ? undefined : currentBranch(snapshot.cwd) };
}

function footerOf(mode: Mode): string | undefined {
  if (mode.name === 'list') return mode.message;
  const { name } = mode.run.snapshot;
  return mode.name === 'kill' ? `Kill ${name}? (y/n)` : `To ${name}: ${mode.text}`;
}

/** Shows the live list until the user quits. */
export function watch(): void {
  if (!isatty(0) || !isatty(1)) {
    throw new SpawnError(
      'unsupported',
      'watch needs a terminal. In a script, use "spawn-ai list".',
    );
  }
  let runs: Run[] = [];
  let rows: Row[] = [];
  let selected = 0;
  let pasting = false;
  let mode: Mode = { name: 'list' };

  function say(message?: string): void {
    if (mode.name === 'list') mode = { name: 'list', message };
    screen.draw();
  }

  function act(doing: string | undefined, work: Promise<unknown>, done?: string): void {
    mode = { name: 'list', message: doing };
    work
      .then(
        () => say(done),
        (error) => say(reasonOf(error)),
      )
      .finally(feed.refresh);
  }

  function onListKey(key: Key): void {
    const run = runs[selected];
    mode = { name: 'list' };
    if (key.name === 'q' || (key.ctrl && key.name === 'c')) process.exit(0);
    if (!run || key.ctrl) return;
    selected = Math.max(0, Math.min(runs.length - 1, selected + (MOVES[key.name ?? ''] ?? 0)));
    if (key.name === 's') mode = { name: 'send', run, text: '' };
    if (key.name === 'x') mode = { name: 'kill', run, text: '' };
    if (isEnter(key))
      act(
        undefined,
        screen.lend(() => run.attach()),
      );
  }

  function onAnswerKey(key: Key, question: Extract<Mode, { run: Run }>): void {
    const { run, text } = question;
    const { name } = run.snapshot;
    if (question.name === 'kill' && key.name === 'y')
      act(`Killing ${name}…`, run.kill(), `Killed ${name}.`);
    else if (question.name === 'kill' || key.name === 'escape' || key.ctrl) mode = { name: 'list' };
    else if (isEnter(key)) act('Sending…', run.send(text), `Sent to ${name}.`);
    else if (key.name === 'backspace') question.text = [...text].slice(0, -1).join('');
    else if (/^\P{Cc}+$/u.test(key.sequence ?? '')) question.text += key.sequence;
  }

  function onKey(key: Key): void {
    if (key.name === 'paste-start' || key.name === 'paste-end')
      pasting = key.name === 'paste-start';
    else if (pasting) {
      if (mode.name === 'send') mode.text += isEnter(key) ? '\n' : key.sequence;
      return;
    } else if (key.ctrl && key.name === 'z') process.kill(0, 'SIGTSTP');
    else if (mode.name === 'list') onListKey(key);
    else onAnswerKey(key, mode);
    screen.draw();
  }

  const screen = openScreen(
    (width, height) =>
      render(
        { rows, selected, footer: footerOf(mode), typing: mode.name === 'send' },
        width,
        height,
      ),
    onKey,
  );
  const feed = followRuns(
    (latest) => {
      const kept = latest.findIndex(({ id }) => id === runs[selected]?.id);
      selected = kept >= 0 ? kept : Math.max(0, Math.min(selected, latest.length - 1));
      runs = latest;
      rows = latest.map(rowOf);
      screen.draw();
    },
    (error) => say(reasonOf(error)),
  );
}
