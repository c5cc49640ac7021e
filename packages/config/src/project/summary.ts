// Whatever could hide or reorder text on a screen is spelled out.
const INVISIBLE = /[\p{C}\p{Zl}\p{Zp}]/gu;

function visible(text: string): string {
  return text.replace(INVISIBLE, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}

function isFlat(value: unknown): boolean {
  if (Array.isArray(value)) return value.every((item) => typeof item === 'string');
  return typeof value !== 'object' || Object.keys(value ?? {}).length === 0;
}

/** One printable `KEY: VALUE` line for each value below `key`, with nothing cut. */
export function summarize(key: string, value: unknown): string[] {
  if (isFlat(value)) return [visible(`${key}: ${JSON.stringify(value)}`)];
  return Object.entries(value as object).flatMap(([name, item]) =>
    summarize(`${key}.${name}`, item),
  );
}
