// The soak itself. index.ts starts it in namespaces of its own.
import { heading, row } from '../measure.js';
import { auditCleanUp, auditLaunches, type Finding, HARMS } from './audit.js';
import { FAULTS } from './faults.js';
import { jobOf, randomFrom } from './jobs.js';
import { createWorld } from './world.js';

const ROUND = 20;

function setting(name: string, fallback: number): number {
  const value = Number(process.env[name] || fallback);
  if (Number.isInteger(value) && value > 0) return value;
  throw new Error(`${name} must be a whole number above 0.`);
}

const [launches, seed] = [setting('SOAK_LAUNCHES', 10_000), setting('SOAK_SEED', 1)];
const faults = Object.entries(FAULTS).map(([name, fault]) => ({
  name,
  fault,
  outcomes: [] as unknown[],
}));
const findings: Finding[] = [];
const world = await createWorld();
const began = Date.now();

try {
  // The first harm ends it, since what that leaves would be found again in every later round.
  for (let round = 0; round * ROUND < launches && findings.length === 0; round++) {
    const random = randomFrom(seed * 1_000_003 + round * 7919);
    const { name, fault, outcomes } = faults[round % faults.length] as (typeof faults)[number];
    const length = Math.min(ROUND, launches - round * ROUND);
    const jobs = Array.from({ length }, (_, at) =>
      jobOf(random, round * ROUND + at, world.directories),
    );
    const said = await fault.run(world, jobs, random);
    outcomes.push(...said);
    findings.push(
      ...(await auditLaunches(world, jobs, said, fault)),
      ...(await auditCleanUp(world, jobs)),
    );
    for (const [harm, what] of findings) console.error(`Round ${round}, ${name}: ${harm}: ${what}`);
  }
} finally {
  await world.end();
}

const seconds = Math.round((Date.now() - began) / 1000);
heading(`Soak, seed ${seed}, ${seconds} s`, 'fault', 'launches', 'started', 'refused', 'cut off');
for (const { name, outcomes } of faults) {
  const count = (wanted: unknown) => outcomes.filter((outcome) => outcome === wanted).length;
  const [started, cut] = [count('started'), count(undefined)];
  row(name, ...[outcomes.length, started, outcomes.length - started - cut, cut].map(String));
}
heading('What it found', 'harm', 'cases');
for (const harm of HARMS) row(harm, `${findings.filter(([kind]) => kind === harm).length}`);
if (findings.length > 0) process.exitCode = 1;
