import { tmux } from '@spawn-ai/backend-tmux';
import { testBackend } from '@spawn-ai/conformance';
import { startTmux } from './terminal.js';

testBackend({ backend: tmux(), requires: ['tmux'], start: startTmux });
