import { ON_EXIT } from '@spawn-ai/core/internal';
import * as z from 'zod/mini';

/** An optional key, with the description that editors show. */
export function optional<Schema extends z.ZodMiniType>(schema: Schema, description: string) {
  const key = z.optional(schema);
  z.globalRegistry.add(key, { description });
  return key;
}

/** Text that is not empty. */
export const text = z.string().check(z.minLength(1, 'it is empty. Give it a value, or remove it.'));

/** The name of an agent, a layout, a tab or a pane. */
export const name = z.string().check(
  // biome-ignore lint/suspicious/noControlCharactersInRegex: \p{Cc} is unknown to some editors
  z.regex(/^[^\x00-\x1f\x7f-\x9f]+$/, 'a name must be one line of text, and not empty.'),
);

/** What a variable's name must be. */
export const VARIABLE_NAME = 'a variable\'s name cannot be empty or hold "=". Write NAME: VALUE.';

/** Variables by name. */
export const environment = z.record(
  z.string().check(z.regex(/^[^=]+$/, VARIABLE_NAME)),
  z.string(),
);

/** A share of a split. The per cent sign may be left out, and is always there afterwards. */
export const size = z.string().check(
  z.regex(/^[1-9]\d? ?%?$/, 'expected a share from 1% to 99%, such as 30%.'),
  z.overwrite((share) => `${Number.parseInt(share, 10)}%`),
);

/** What a pane shows once its tool has ended. */
export const onExit = optional(
  z.enum(ON_EXIT),
  'What a pane shows once its tool has ended: your shell, the last screen, or nothing.',
);
