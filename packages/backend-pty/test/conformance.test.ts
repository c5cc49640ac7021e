import { pty } from '@spawn-ai/backend-pty';
import { testBackend } from '@spawn-ai/conformance';
import { holdersIn, stopHolders } from './holders.js';

testBackend({
  backend: pty(),
  start: (sandbox) => ({
    env: sandbox.env,
    stop: () => stopHolders(sandbox),
    panes: () => holdersIn(sandbox).map(String),
    closePane: ({ pid }) => process.kill(pid, 'SIGHUP'),
    restart: async () => {
      await stopHolders(sandbox, 'SIGKILL');
      return sandbox.env;
    },
  }),
});
