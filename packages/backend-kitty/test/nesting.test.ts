import { kitty } from '@spawn-ai/backend-kitty';
import { tmux } from '@spawn-ai/backend-tmux';
import { describeWith } from '@spawn-ai/conformance';
import { expect, test } from 'vitest';
import { startTmux } from '../../backend-tmux/test/terminal.js';
import { createAutoProbe } from './auto-probe.js';
import { use, useLauncher, useSandbox } from './scene.js';
import { KITTY_NEEDS, prepareKitty, startKitty } from './terminal.js';

describeWith([...KITTY_NEEDS, 'tmux'], 'auto', () => {
  test('picks tmux inside kitty', async () => {
    const sandbox = useSandbox();
    const [terminal, probe] = [use(await startKitty(sandbox)), await createAutoProbe(sandbox)];
    const inner = ['tmux', '-S', `${sandbox.dir}/tmux`, '-f', '/dev/null', 'new-session'];
    await useLauncher(kitty(), terminal.env).launch('k-t', { argv: [...inner, ...probe.argv] });
    expect(await probe.read()).toEqual({ seen: ['kitty', 'tmux'], method: 'tmux-window' });
  });

  test('picks a kitty that was started from tmux', async () => {
    const sandbox = useSandbox();
    const { env } = use(await prepareKitty(sandbox, 'allow_remote_control socket-only'));
    const [terminal, probe] = [use(await startTmux(sandbox)), await createAutoProbe(sandbox)];
    const argv = ['kitty', `--listen-on=unix:${sandbox.dir}/kitty`, ...probe.argv];
    await useLauncher(tmux(), { ...env, ...terminal.env }).launch('t-w', { argv });
    expect(await probe.read()).toEqual({ seen: ['kitty', 'tmux'], method: 'kitty-tab' });
  });

  test('picks kitty when TMUX names a dead server', async () => {
    const sandbox = useSandbox();
    const [terminal, probe] = [use(await startKitty(sandbox)), await createAutoProbe(sandbox)];
    const env = { TMUX: `${sandbox.dir}/gone,1,0`, TMUX_PANE: '%0' };
    await useLauncher(kitty(), terminal.env).launch('k-t', { argv: probe.argv, env });
    expect(await probe.read()).toEqual({ seen: ['kitty', 'tmux'], method: 'kitty-tab' });
  });
});
