import { type Launcher, SpawnError } from 'spawn-ai';

/** One launch, and what its tool must see. */
export interface Job {
  name: string;
  method: string;
  cwd: string;
  prompt: string;
  value: string;
  /** An exit code, `stay`, or `orphan`: stay, and leave a process in another session. */
  ending: string;
}

/** What the launcher said: `started`, or an error's code. A killed one may have said nothing. */
export type Outcome = string | undefined;

/** It adds all that it was given to its mark, so a second start shows too. */
export const TOOL = `#!/bin/sh
printf '%s\\000' $$ "$PWD" "$SOAK_VALUE" "$3" >>"$SOAK_MARKS/$1"
case $2 in
  orphan) (setsid sleep 600 &) ;;
  stay) ;;
  *) exit "$2" ;;
esac
exec sleep 600
`;

const PIECES = [
  ...'\'"\\$`#%;&|<>(){}*?!~= \n\r\t\x01\x1b\x7fé한🙂',
  '$(id)',
  '#{pid}',
  '--',
  '\\u0041',
  'text ',
];

/** Random choices that a seed repeats. */
export function randomFrom(seed: number) {
  let state = (seed % 2_147_483_646) + 1;
  const below = (limit: number) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
  const pick = <T>(from: readonly T[]) => from[below(from.length)] as T;
  return {
    below,
    pick,
    text: (pieces: number) => Array.from({ length: pieces }, () => pick(PIECES)).join(''),
  };
}
export type Random = ReturnType<typeof randomFrom>;

function methodOf(random: Random): string {
  // Each detach starts a Node process, which takes as long as five other launches.
  if (random.below(50) === 0) return 'detach';
  return random.pick(['t-w-b', 't-w-b', 't-w-b', 't-w-b', 't-w-b', 't-b', 't-b:shared', 't-p-h-b']);
}

/** The job with this number. */
export function jobOf(random: Random, number: number, directories: string[]): Job {
  return {
    name: `job-${number}`,
    method: methodOf(random),
    cwd: random.pick(directories),
    prompt: `p${random.text(random.below(100) === 0 ? 20_000 : random.below(200))}`,
    value: random.text(random.below(20)),
    ending: random.pick(['0', '0', '3', '200', 'stay', 'stay', 'orphan']),
  };
}

/** Launches a job. An error that is no SpawnError ends the soak. */
export async function launchJob({ launch }: Launcher, tool: string, job: Job): Promise<string> {
  const { name, method, cwd, prompt, value, ending } = job;
  const request = { name, method, cwd, prompt, env: { SOAK_VALUE: value } };
  try {
    await launch({ ...request, argv: [tool, name, ending], onExit: 'close' });
    return 'started';
  } catch (error) {
    if (error instanceof SpawnError) return error.code;
    throw error;
  }
}
