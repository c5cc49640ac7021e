// A launcher that is there to be killed: `soak-launcher.js TOOL JOBS_FILE`. It prints each outcome.
import { readFileSync, writeSync } from 'node:fs';
import { createLauncher } from 'spawn-ai';
import { type Job, launchJob } from './jobs.js';

const [tool = '', file = ''] = process.argv.slice(2);
const jobs: Job[] = JSON.parse(readFileSync(file, 'utf8'));
const launcher = createLauncher();
// Loads what a launch needs, so that the kill falls into a launch.
await launcher.launch({ argv: ['true'], method: 'skip' });
writeSync(1, 'ready\n');
const queue = jobs.values();
const work = async () => {
  for (const job of queue) writeSync(1, `${job.name} ${await launchJob(launcher, tool, job)}\n`);
};
await Promise.all([work(), work(), work()]);
