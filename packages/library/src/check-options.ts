import { SpawnError } from '@spawn-ai/core';
import { didYouMean, quoted } from '@spawn-ai/core/internal';

const isText = (value: unknown): value is string => typeof value === 'string';
const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isVars = (value: unknown) => isObject(value) && Object.values(value).every(isText);
const isFlag = (value: unknown) => typeof value === 'boolean';

const KINDS = {
  // Core checks these.
  other: ['', () => true],
  text: ['a string', isText],
  texts: [
    'a string, or an array of one or more',
    (value) => isText(value) || (Array.isArray(value) && value.length > 0 && value.every(isText)),
  ],
  flag: ['true or false', isFlag],
  textOrFlag: ['a string, true or false', (value) => isText(value) || isFlag(value)],
  count: ['a whole number, 1 or more', (value) => Number.isInteger(value) && Number(value) > 0],
  vars: ['an object of names and strings', isVars],
  rows: [
    'an array of objects of names and strings',
    (value) => Array.isArray(value) && value.every(isVars),
  ],
  callback: ['a function', (value) => typeof value === 'function'],
  decision: ['true, false or a function', (value) => isFlag(value) || typeof value === 'function'],
} satisfies Record<string, [string, (value: unknown) => boolean]>;

/** The kind of value that each option of a call takes. */
export type Shape<Options> = Record<keyof Options, keyof typeof KINDS>;

/** Refuses unknown options and values of the wrong type, which JavaScript callers can pass. */
export function checkOptions<Options>(call: string, options: Options, shape: Shape<Options>): void {
  if (!isObject(options)) throw new SpawnError('invalid-input', `${call} takes one object.`);
  const names = Object.keys(shape);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!names.includes(name)) {
      throw new SpawnError(
        'invalid-input',
        `${call} has no option ${quoted(name)}.${didYouMean(name, names) || ' Leave it out.'}`,
      );
    }
    const [wanted, fits] = KINDS[shape[name as keyof Options]];
    if (!fits(value)) throw new SpawnError('invalid-input', `${name} must be ${wanted}.`);
  }
}
