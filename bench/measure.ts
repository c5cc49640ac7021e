/** One way to do a job. It gives the milliseconds that count. */
export type Trial = () => Promise<number> | number;

const WARM_UP = 3;

function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)] ?? Number.NaN;
}

/** The middle value. */
export function median(values: number[]): number {
  return quantile(values, 0.5);
}

/** A median with its quartiles. */
export function spread(values: number[]): string {
  const text = (share: number) => quantile(values, share).toFixed(median(values) < 100 ? 1 : 0);
  return `${text(0.5)} (${text(0.25)}–${text(0.75)})`;
}

/** How long some work takes. */
export async function timed(work: () => unknown): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/** Runs trials in turns, so that a change in the machine's load hits them all alike. */
export async function inTurns(
  trials: Trial[],
  rounds: number,
  warmUp = WARM_UP,
): Promise<number[][]> {
  const samples = trials.map((): number[] => []);
  for (let round = -warmUp; round < rounds; round++) {
    for (const [index, trial] of trials.entries()) {
      const ms = await trial();
      if (round >= 0) samples[index]?.push(ms);
    }
  }
  return samples;
}

/** Prints a row of a Markdown table. */
export function row(...cells: string[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

/** Prints the head of a Markdown table. */
export function heading(title: string, ...columns: string[]): void {
  console.log(`\n## ${title}\n`);
  row(...columns);
  row(...columns.map(() => '---'));
}

/** Prints a measurement beside its baseline and its target. */
export function compare(
  what: string,
  ours: number[] = [],
  base: number[] = [],
  target?: number,
): void {
  const ratio = median(ours) / median(base);
  const verdict =
    target === undefined ? 'none' : `${target}, ${ratio <= target ? 'met' : 'missed'}`;
  row(what, spread(ours), spread(base), ratio.toFixed(2), verdict);
}
