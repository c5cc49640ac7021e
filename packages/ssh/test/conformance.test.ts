import { tmux } from '@spawn-ai/backend-tmux';
import { testBackend } from '@spawn-ai/conformance';
import { startTmux } from '../../backend-tmux/test/terminal.js';
import { launcherFor } from './launcher.js';
import { SSH_NEEDS, startSshd } from './sshd.js';

testBackend({
  name: 'tmux over ssh',
  backend: tmux(),
  requires: SSH_NEEDS,
  remote: true,
  createLauncher: (options) => launcherFor(options.env?.TEST_HOST ?? 'box', options),
  async start(sandbox) {
    const terminal = await startTmux(sandbox);
    const box = await startSshd(sandbox, { home: sandbox.home, env: { TMUX_TMPDIR: sandbox.dir } });
    const bare = await startSshd(sandbox, { host: 'bare', tmux: false });
    return {
      ...terminal,
      env: box.env,
      missingEnv: { TEST_HOST: bare.host },
      restart: () => terminal.restart().then(() => box.env),
      stop: () => terminal.stop().finally(() => Promise.all([box.stop(), bare.stop()])),
    };
  },
});
