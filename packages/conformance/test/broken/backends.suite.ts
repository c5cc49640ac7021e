// Meant to fail: broken.test.ts runs it in a vitest of its own, and reads the report.
import { tmux } from '@spawn-ai/backend-tmux';
import { testBackend } from '@spawn-ai/conformance';
import { startTmux } from '../../../backend-tmux/test/terminal.js';
import { faults } from './faults.js';

for (const [name, { change }] of Object.entries(faults)) {
  testBackend({ name, backend: { ...tmux(), ...change }, start: startTmux });
}

const backend = tmux();
testBackend({ name: 'sound', backend, start: startTmux });
testBackend({
  name: 'blind',
  backend,
  start: async (sandbox) => ({ ...(await startTmux(sandbox)), geometry: undefined }),
});
testBackend({ name: 'optional', backend, start: startTmux, requires: ['absent-optional'] });
testBackend({ name: 'required', backend, start: startTmux, requires: ['absent-required'] });
