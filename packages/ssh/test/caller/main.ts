// A caller in a process of its own: `main.mjs HOST launch|list|attach [RUN]`.
import { tmux } from '@spawn-ai/backend-tmux';
import { launcherFor } from '../launcher.js';

const [host = '', verb, id = ''] = process.argv.slice(2);
const launcher = launcherFor(host, { backends: [tmux()], env: process.env });

async function act(): Promise<string> {
  if (verb === 'launch') return (await launcher.launch({ argv: ['sleep', '300'] })).id;
  if (verb === 'list') return (await launcher.listRuns()).map((run) => run.snapshot.state).join();
  await (await launcher.getRun(id)).attach();
  return 'detached';
}

console.log(
  await act().then(
    (text) => `ok ${text}`,
    (error) => `failed ${error.code}`,
  ),
);
