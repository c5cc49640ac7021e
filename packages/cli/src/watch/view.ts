import type { RunStatus } from '@spawn-ai/core';
import { printable } from '@spawn-ai/core/internal';
import stringWidth from 'string-width';
import { ageOf, conditionOf, placeOf } from '../output/status.js';
import { cut, pad } from '../output/table.js';

const WIDE = 72;
const STYLES: Record<string, string> = { waiting: '1;33', working: '36', idle: '32', running: '0' };
const DIM = '2';

/** One run in the list. */
export interface Row extends RunStatus {
  branch: string | undefined;
}

/** All that the screen shows. */
export interface Scene {
  rows: Row[];
  selected: number;
  /** Takes the place of the key help: a question, what is being typed, or a result. */
  footer: string | undefined;
  typing: boolean;
}

function styled(text: string, style: string): string {
  return process.env.NO_COLOR ? text : `\x1b[${style}m${text}\x1b[m`;
}

const cell = (text: string, width: number, side?: 'start') =>
  pad(cut(printable(text), width, side), width);

function rowLines(row: Row, selected: boolean, width: number): string[] {
  const condition = conditionOf(row);
  const age = ageOf(row).padStart(4);
  const branch = row.branch ?? '';
  const head = (nameWidth: number, conditionWidth: number) =>
    styled(`${selected ? '>' : ' '} ${cell(row.name, nameWidth)}`, selected ? '1' : '0') +
    ` ${styled(pad(condition, conditionWidth), STYLES[condition] ?? DIM)}`;
  if (width >= WIDE) {
    const part = Math.min(28, Math.floor((width - 21) / 3));
    const place = cell(placeOf(row), width - 21 - 2 * part, 'start');
    return [head(part, 11) + styled(`${age} ${cell(branch, part)} ${place}`, DIM)];
  }
  const shortBranch = cut(printable(branch), Math.floor((width - 6) / 2));
  const placeWidth = width - 6 - (branch ? stringWidth(shortBranch) + 1 : 0);
  const place = `${cell(placeOf(row), placeWidth, 'start')}${branch ? ` ${shortBranch}` : ''}`;
  return [head(width - 3 - condition.length, 0), styled(`  ${place}${age}`, DIM)];
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of printable(text).split(' ')) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && stringWidth(joined) <= width) lines[lines.length - 1] = joined;
    else lines.push(cut(word, width));
  }
  return lines;
}

function footerLines({ footer, typing }: Scene, width: number): string[] {
  if (footer !== undefined) {
    return typing ? [cut(`${printable(footer)}▏`, width, 'start')] : wrap(footer, width);
  }
  const help = width < 40 ? '↵ go  s send  x kill  q quit' : 'enter jump  s send  x kill  q quit';
  return [styled(cut(help, width), DIM)];
}

/** The lines of the screen. */
export function render(scene: Scene, width: number, height: number): string[] {
  const { rows, selected } = scene;
  const count = (wanted: (row: Row) => boolean) => rows.filter(wanted).length;
  const waiting = count((row) => row.activity === 'waiting');
  const title = `${count((row) => row.state === 'running')} running${waiting ? `, ${waiting} waiting` : ''}`;
  const footer = footerLines(scene, width).slice(0, Math.max(1, height - 3));
  const room = Math.max(0, height - 1 - footer.length);
  const fit = Math.max(1, Math.floor(room / (width >= WIDE ? 1 : 2)));
  const first = selected - (selected % fit);
  const body = rows
    .slice(first, first + fit)
    .flatMap((row, index) => rowLines(row, first + index === selected, width));
  if (rows.length === 0) body.push(cut('No runs.', width));
  const page = rows.length > fit ? `  ${selected + 1}/${rows.length}` : '';
  const filled = Array.from({ length: room }, (_, index) => body[index] ?? '');
  return [styled(cut(title + page, width), '1'), ...filled, ...footer];
}
