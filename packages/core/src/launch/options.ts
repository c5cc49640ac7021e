import type { Method } from '../backend/methods.js';
import { SpawnError } from '../errors.js';
import { didYouMean, quoted } from '../text.js';
import type { CommandRequest } from './launcher-types.js';

const ON_EXIT = ['shell', 'hold', 'close'];
const TEXT_FIELDS = ['prompt', 'cwd', 'method', 'name', 'title', 'size', 'beside'] as const;

function invalid(message: string): SpawnError {
  return new SpawnError('invalid-input', message);
}

/** Refuses values of the wrong type, which JavaScript callers can pass. */
export function checkTypes(request: Partial<CommandRequest>): void {
  if (typeof request !== 'object' || request === null) {
    throw invalid('launch takes one object, such as { argv: ["make", "test"] }.');
  }
  const { argv = [], env = {}, onExit, startTimeoutMs = 1 } = request;
  if (!Array.isArray(argv) || [...argv].some((word) => typeof word !== 'string')) {
    throw invalid('argv must be an array of strings, such as ["make", "test"].');
  }
  for (const field of TEXT_FIELDS) {
    if (request[field] !== undefined && typeof request[field] !== 'string') {
      throw invalid(`${field} must be a string.`);
    }
  }
  if (typeof env !== 'object' || env === null || Array.isArray(env)) {
    throw invalid('env must be an object of names and strings.');
  }
  for (const [name, value] of Object.entries(env)) {
    if (value !== undefined && typeof value !== 'string') {
      throw invalid(`the variable ${quoted(name)} must be a string, or undefined to remove it.`);
    }
  }
  if (onExit !== undefined && !ON_EXIT.includes(onExit)) {
    const typed = String(onExit);
    throw invalid(
      `--on-exit is shell, hold or close, not ${quoted(typed)}.${didYouMean(typed, ON_EXIT)}`,
    );
  }
  if (!(startTimeoutMs > 0)) throw invalid('startTimeoutMs must be a number above 0.');
}

/** True for a method that splits a pane. */
export function splitsPane({ place }: Pick<Method, 'place'>): boolean {
  return place === 'pane-h' || place === 'pane-v';
}

/** Reads a size such as `30%`, which the method must be able to apply. */
export function percentOf(size: string | undefined, method: Method): number | undefined {
  if (size === undefined) return undefined;
  const percent = Number(/^\s*(\d{1,2})\s*%\s*$/.exec(size)?.[1]);
  if (!(percent >= 1))
    throw invalid(`the size ${quoted(size)} is not from 1% to 99%. Write it like 30%.`);
  if (splitsPane(method) && method.backend?.capabilities.includes('size')) return percent;
  throw new SpawnError(
    'unsupported',
    `the method ${method.name} cannot set a size. Leave the size out, or use a method that splits a pane.`,
  );
}
