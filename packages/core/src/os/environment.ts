/** Environment variables by name, like `process.env`. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** A copy without unset variables and without the names that `drop` picks. */
export function filterEnv(
  env: Environment,
  drop: (name: string) => boolean = () => false,
): Record<string, string> {
  const kept: [string, string][] = [];
  // Object.entries is much slower on process.env.
  for (const name of Object.getOwnPropertyNames(env)) {
    const value = env[name];
    if (value !== undefined && !drop(name)) kept.push([name, value]);
  }
  return Object.fromEntries(kept);
}

/** `NAME=value` pairs as an object. */
export function environmentFrom(pairs: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    pairs.filter((pair) => pair.indexOf('=') > 0).map((pair) => pair.split(/=(.*)/s)),
  );
}
