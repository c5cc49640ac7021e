/** The arguments before `--`, and the rest, starting with the `--`. */
export function splitAtDashes(args: readonly string[]): [string[], string[]] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return [args.slice(0, end), args.slice(end)];
}

/** Every value of an option, written as `--long V`, `--long=V`, `-s V`, `-s=V` or `-sV`. */
export function optionValues(options: readonly string[], long: string, short?: string): string[] {
  return options.flatMap((word, index) => {
    if (word === long || word === short) return options.slice(index + 1, index + 2);
    if (word.startsWith(`${long}=`)) return word.slice(long.length + 1);
    return short && word.startsWith(short) ? word.slice(short.length).replace(/^=/, '') : [];
  });
}

/** Puts values in the place of `{key}`, in one pass, so that a value is never read as a template. */
export function fillWords(words: readonly string[], values: Record<string, string>): string[] {
  const byKey = new Map(Object.entries(values));
  return words.map((word) => word.replace(/\{(\w+)\}/g, (text, key) => byKey.get(key) ?? text));
}
