import * as z from 'zod/mini';
import type { Problem } from '../problem.js';

/** A check across keys. It runs once the value has the right shape. */
export function rule<Value>(problemsOf: (value: Value) => Iterable<Problem>) {
  return z.check<unknown>(({ value, issues }) => {
    for (const { path, text } of problemsOf(value as Value)) {
      issues.push({ code: 'custom', input: value, path: [...path], message: text });
    }
  });
}
