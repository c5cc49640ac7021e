import { SpawnError } from '../errors.js';
import { didYouMean, quoted } from '../text.js';

const NAMED = new Map([
  ['enter', '\r'],
  ['tab', '\t'],
  ['shift-tab', '\x1b[Z'],
  ['escape', '\x1b'],
  ['esc', '\x1b'],
  ['space', ' '],
  ['backspace', '\x7f'],
  ['delete', '\x1b[3~'],
  ['up', '\x1b[A'],
  ['down', '\x1b[B'],
  ['right', '\x1b[C'],
  ['left', '\x1b[D'],
  ['home', '\x1b[H'],
  ['end', '\x1b[F'],
  ['page-up', '\x1b[5~'],
  ['page-down', '\x1b[6~'],
]);

/** What a terminal sends for a key: a name, `ctrl-` or `alt-` and a letter, or one character. */
export function keySequence(key: string): string {
  if (/^\P{C}$/u.test(key)) return key;
  const name = String(key).toLowerCase().replace('+', '-');
  const [, modifier, letter = ''] = /^(ctrl|alt)-([a-z\\\]])$/.exec(name) ?? [];
  if (modifier === 'ctrl') return String.fromCharCode(letter.charCodeAt(0) & 0x1f);
  const sequence = modifier === 'alt' ? `\x1b${letter}` : NAMED.get(name);
  if (sequence) return sequence;
  const names = [...NAMED.keys()];
  throw new SpawnError(
    'invalid-input',
    `there is no key ${quoted(String(key))}.${didYouMean(name, [...names, 'ctrl-c'])} Use one character, ctrl-LETTER, alt-LETTER, or one of: ${names.join(', ')}.`,
  );
}
