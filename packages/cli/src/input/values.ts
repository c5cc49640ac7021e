import { SpawnError } from '@spawn-ai/core';
import { InvalidArgumentError } from 'commander';

const SECONDS_IN: Record<string, number> = { '': 1, s: 1, m: 60, h: 3600, d: 86_400 };

/** Gathers the values of an option that may be repeated. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Like `repeated`, and a value may hold several words with commas between. */
export function commaList(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(',').map((word) => word.trim())];
}

/** Reads a whole number, 1 or more. */
export function positiveInteger(value: string): number {
  if (/^0*[1-9]\d*$/.test(value)) return Number(value);
  throw new InvalidArgumentError('Give a whole number, 1 or more.');
}

/** Reads seconds, or a number with `s`, `m`, `h` or `d`, as milliseconds. */
export function duration(value: string): number {
  const [, amount, unit = ''] = /^(\d+\.?\d*|\.\d+)([smhd]?)$/.exec(value) ?? [];
  if (amount !== undefined) return Number(amount) * (SECONDS_IN[unit] ?? 1) * 1000;
  throw new InvalidArgumentError('Give seconds, or a time such as 90s, 5m, 2h or 7d.');
}

/** Reads the `KEY=VALUE` pairs of an option. Its error shows no value, which may be a secret. */
export function pairs(option: string, texts: string[] = []): Record<string, string> {
  return Object.fromEntries(
    texts.map((text) => {
      const at = text.indexOf('=');
      if (at > 0) return [text.slice(0, at), text.slice(at + 1)];
      throw new SpawnError('invalid-input', `${option} takes KEY=VALUE, with a key and an "=".`);
    }),
  );
}
