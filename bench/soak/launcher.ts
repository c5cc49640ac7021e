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
for (const job of jobs) {
  void launchJob(launcher, tool, job).then((outcome) => writeSync(1, `${job.name} ${outcome}\n`));
}
