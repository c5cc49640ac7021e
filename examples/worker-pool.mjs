// Works through a list of tasks with two headless agents at a time, and prints each answer.
import { launchMany } from 'spawn-ai';

const runs = await launchMany({
  agent: 'claude',
  headless: true,
  method: 'detach',
  prompt: 'Review {{file}}.',
  name: 'review-{{file}}',
  each: process.argv.slice(2).map((file) => ({ file })),
  maxConcurrent: 2,
});
for (const run of runs) {
  const { name, exitCode } = await run.wait();
  console.log(`${name} (exit ${exitCode}): ${await run.capture({ all: true })}`);
}
