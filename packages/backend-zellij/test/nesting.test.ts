import { tmux } from '@spawn-ai/backend-tmux';
import { zellij } from '@spawn-ai/backend-zellij';
import { describeWith } from '@spawn-ai/conformance';
import { expect, test } from 'vitest';
import { createAutoProbe } from '../../backend-kitty/test/auto-probe.js';
import { use, useLauncher, useSandbox } from '../../backend-kitty/test/scene.js';
import { startTmux } from '../../backend-tmux/test/terminal.js';
import { prepareZellij, startZellij } from './terminal.js';

const seen = ['tmux', 'zellij'];

describeWith(['zellij', 'tmux'], 'auto', () => {
  test('picks tmux inside Zellij', async () => {
    const sandbox = useSandbox();
    const [terminal, probe] = [use(await startZellij(sandbox)), await createAutoProbe(sandbox)];
    const inner = ['tmux', '-S', `${sandbox.dir}/tmux`, '-f', '/dev/null', 'new-session'];
    await useLauncher(zellij(), terminal.env).launch('z-t', { argv: [...inner, ...probe.argv] });
    expect(await probe.read()).toEqual({ seen, method: 'tmux-window' });
  });

  test('picks Zellij inside tmux', async () => {
    const sandbox = useSandbox();
    const { outsideEnv } = use(prepareZellij(sandbox));
    const [terminal, probe] = [use(await startTmux(sandbox)), await createAutoProbe(sandbox)];
    const shell = sandbox.write('shell', `#!/bin/sh\n${probe.argv.join(' ')}\nexec cat\n`, 0o700);
    const argv = ['zellij', '-s', 'inner', 'options', '--default-shell', shell];
    await useLauncher(tmux(), { ...outsideEnv, ...terminal.env }).launch('t-w', { argv });
    expect(await probe.read()).toEqual({ seen, method: 'zellij-tab' });
  });

  test('picks Zellij when TMUX names a dead server', async () => {
    const sandbox = useSandbox();
    const [terminal, probe] = [use(await startZellij(sandbox)), await createAutoProbe(sandbox)];
    const env = { TMUX: `${sandbox.dir}/gone,1,0`, TMUX_PANE: '%0' };
    await useLauncher(zellij(), terminal.env).launch('z-t', { argv: probe.argv, env });
    expect(await probe.read()).toEqual({ seen, method: 'zellij-tab' });
  });

  test('picks tmux when the variables of Zellij name a dead session', async () => {
    const sandbox = useSandbox();
    const { outsideEnv } = use(prepareZellij(sandbox));
    const [terminal, probe] = [use(await startTmux(sandbox)), await createAutoProbe(sandbox)];
    const env = { ZELLIJ: '0', ZELLIJ_SESSION_NAME: 'gone', ZELLIJ_PANE_ID: '0' };
    const { launch } = useLauncher(tmux(), { ...outsideEnv, ...terminal.env });
    await launch('t-w', { argv: probe.argv, env });
    expect(await probe.read()).toEqual({ seen, method: 'tmux-window' });
  });
});
