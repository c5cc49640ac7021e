/** Environment variables by name, like `process.env`. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** A copy without unset variables and without the names that `drop` picks. */
export function filterEnv(
  env: Environment,
  drop: (name: string) => boolean = () => false,
): Record<string, string> {
  const kept = Object.entries(env).filter(
    (pair): pair is [string, string] => pair[1] !== undefined && !drop(pair[0]),
  );
  return Object.fromEntries(kept);
}
