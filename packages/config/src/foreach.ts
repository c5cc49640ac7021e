import * as z from 'zod/mini';
import { MAX_BYTES, TOO_LARGE } from './files/read.js';
import { fileError, type Origin, type Problem } from './problem.js';
import { check } from './schema/check.js';
import { rule } from './schema/rule.js';
import { readYaml } from './yaml/document.js';

type Lists = Record<string, string[]>;

const ORIGIN: Origin = { name: "the prompt's front matter", code: 'invalid-input' };

const NO_VARIABLE = 'it names no variable. Indent one below it, such as "lang: [go, rust]".';

function* lengthProblems(lists: Lists): Generator<Problem> {
  const [first, ...others] = Object.entries(lists);
  if (!first) {
    yield { path: [], text: NO_VARIABLE };
    return;
  }
  for (const [key, { length }] of others.filter(([, list]) => list.length !== first[1].length)) {
    const text = `it has ${length} values, and "${first[0]}" has ${first[1].length}. The lists are zipped, so make them equally long.`;
    yield { path: [key], text };
  }
}

const variable = z
  .string()
  .check(
    z.regex(/^[\p{L}\p{N}_.-]+$/u, 'a variable\'s name takes letters, digits, "_", "." and "-".'),
  );
const values = z.array(z.string()).check(z.minLength(1, 'the list is empty. Give it a value.'));
const schema = z.object({
  foreach: z.prefault(z.record(variable, values).check(rule(lengthProblems)), {}),
});

/** The lists of a `foreach:` block that starts on line `firstLine` of a prompt. */
export function parseForeach(block: string, firstLine: number): Lists {
  if (block.length > MAX_BYTES) throw fileError(ORIGIN, TOO_LARGE);
  return check<{ foreach: Lists }>(schema, readYaml(block, ORIGIN, firstLine), ORIGIN).foreach;
}
