import type { Path, Problem } from '../problem.js';

/** A YAML number, boolean or null with its spelling: as text, `1.10` and `007` must stay as they are. */
export class Literal {
  constructor(
    readonly value: unknown,
    readonly spelling: string,
  ) {}
}

/** What to say of a YAML bomb. */
export const TOO_COMPLEX =
  'it nests too deeply, or its aliases expand to too much. Write it out more simply.';

/** What to say of the spaces that text copied from a web page can have. */
export const NO_BREAK_SPACE =
  'there is a no-break space (U+00A0) here. Type a plain space instead.';

/** The most values that a file may expand to. */
export const MAX_VALUES = 50_000;

const MAX_DEPTH = 40;
const MAX_CHARACTERS = 16 * 1024 * 1024;

function isText(path: Path): boolean {
  const isListItem = typeof path.at(-1) === 'number';
  // An agent or a layout may be called "env" too.
  const isVariable = path.at(-2) === 'env' && !/^(agents|layouts)$/.test(`${path.at(-3)}`);
  return isListItem || isVariable;
}

function isVersion(path: Path): boolean {
  return path.length === 1 && path[0] === 'version';
}

function meaningOf({ value, spelling }: Literal, path: Path): unknown {
  if (value === null && typeof path.at(-1) === 'number' && path.at(-2) === 'panes') return {};
  if (isText(path)) return spelling;
  if (value === null) return spelling === '~' && path.at(-1) === 'cwd' ? spelling : undefined;
  return typeof value === 'number' && !isVersion(path) ? spelling : value;
}

/**
 * A bounded copy of a value as its writer meant it: numbers and booleans are text where only text
 * fits, and a key with no value is left out. It throws a RangeError for one that is too complex.
 */
export function normalize(root: unknown, problems: Problem[]): unknown {
  let values = 0;
  let characters = 0;

  function copy(value: unknown, path: Path): unknown {
    if (typeof value === 'string') characters += value.length;
    if (++values > MAX_VALUES || path.length > MAX_DEPTH || characters > MAX_CHARACTERS) {
      throw new RangeError(TOO_COMPLEX);
    }
    if (value instanceof Literal) return meaningOf(value, path);
    if (value === '1' && isVersion(path)) return 1;
    if (value === null) return meaningOf(new Literal(null, ''), path);
    if (typeof value === 'number' || typeof value === 'boolean') {
      return meaningOf(new Literal(value, String(value)), path);
    }
    if (typeof value === 'string' && /[\0\p{Cs}]/u.test(value)) {
      problems.push({ path, text: 'it holds a NUL or half a surrogate pair. Remove that.' });
    }
    if (typeof value !== 'object') return value;
    if (Array.isArray(value)) return Array.from(value, (item, at) => copy(item, [...path, at]));
    if (Object.hasOwn(value, '__proto__')) {
      problems.push({ path: [...path, '__proto__'], text: 'this name is reserved. Use another.' });
    }
    for (const key of Object.keys(value).filter((key) => key.startsWith('\u00a0'))) {
      problems.push({ path: [...path, key], text: NO_BREAK_SPACE });
    }
    const entries = Object.entries(value).map(([key, item]) => [key, copy(item, [...path, key])]);
    return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
  }

  return copy(root, []);
}
