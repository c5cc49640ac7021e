import { quoted } from '@spawn-ai/core/internal';

const NAMED = 5;

/** The first few names, and how many more there are. */
export function firstFew(names: readonly string[]): string {
  const rest = names.length > NAMED ? ` and ${names.length - NAMED} more` : '';
  return names.slice(0, NAMED).map(quoted).join(', ') + rest;
}
