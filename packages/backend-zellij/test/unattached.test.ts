import { zellij } from '@spawn-ai/backend-zellij';
import { testBackend } from '@spawn-ai/conformance';
import { startZellij } from './terminal.js';

testBackend({
  name: 'zellij with no client attached',
  backend: zellij(),
  requires: ['zellij'],
  async start(sandbox) {
    // With no user, nothing has the focus and nobody switches away.
    const { focused, select, switchAway, ...terminal } = await startZellij(sandbox, {
      attached: false,
    });
    return terminal;
  },
});
