// Starts a tool where the user is, talks to it, and collects its exit code.
import { launch } from 'spawn-ai';

const script = 'echo "Task: $0"; read -r answer; echo "Answer: $answer"';
const run = await launch({
  argv: ['sh', '-c', script],
  prompt: `Fix "it's broken" in $HOME`,
  method: 'auto-bg',
  onExit: 'close',
});
await run.wait({ text: 'Task:' });
await run.send('Now add tests.');
const { exitCode, method } = await run.wait();
console.log(`${await run.capture()}\n${method} exited with ${exitCode}`);
