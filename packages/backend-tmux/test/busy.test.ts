import { readFileSync } from 'node:fs';
import { tmux } from '@spawn-ai/backend-tmux';
import { testBackend } from '@spawn-ai/conformance';
import { startTmux } from './terminal.js';

const config = readFileSync(new URL('busy.conf', import.meta.url), 'utf8');

testBackend({
  name: 'tmux with a busy configuration',
  backend: tmux(),
  requires: ['tmux'],
  start: (sandbox) => startTmux(sandbox, config),
});
