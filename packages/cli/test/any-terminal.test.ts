import { describeWith } from '@spawn-ai/conformance';
import { expect, test } from 'vitest';
import { stopHolders } from '../../backend-pty/test/holders.js';
import { startX } from '../../backend-window/test/desktop.js';
import { needsOf } from '../../backend-window/test/real.js';
import { createUser } from './support/user.js';

const CONFIG = `terminals:\n  mine:\n    window: [xterm, -fa, Monospace, -e, '{{command}}']\n`;

describeWith(needsOf('xterm'), 'a terminal from the config', () => {
  test('opens a window, and its run is steered when the config has gone', async () => {
    const user = createUser();
    const desktop = await user.enter(startX);
    user.atEnd(() => stopHolders(user.sandbox));
    user.configure(CONFIG);
    const run = await user.json(['-T', 'mine-window', '--title', 'own', '--', 'cat']);
    expect(run.method).toBe('mine-window');
    await expect.poll(() => desktop.windows().map(({ title }) => title)).toEqual(['own']);
    user.configure('');
    await user.json(['send', run.id, 'hello']);
    await user.json(['wait', run.id, '--text', 'hello']);
    await user.json(['kill', run.id]);
    await expect.poll(() => desktop.windows()).toEqual([]);
  });
});

test("a project's terminal needs approval, and an argv with no place for the command is refused", async () => {
  const user = createUser();
  user.write('.spawn-ai.yaml', CONFIG);
  expect((await user.cli(['-T', 'mine-window', '--', 'cat'])).stderr).toMatch(
    /terminals\.mine.*approve/,
  );
  user.write('.spawn-ai.yaml', CONFIG.replace(", '{{command}}'", ''));
  expect((await user.cli(['-T', 'd', '--', 'cat'])).stderr).toMatch(/:3: .*place for the command/);
});

describeWith(['tmux'], 'a method that names no terminal', () => {
  test.each([
    ['tab', 'tmux-window', ''],
    ['pane-v-bg', 'tmux-pane-v-bg', ''],
    ['window', 'tmux-window', 'spawn-ai: tmux opens no window, so the method is tmux-window.\n'],
  ])('%s is %s in tmux', async (place, method, stderr) => {
    const user = createUser();
    await user.enter();
    const result = await user.cli(['-T', place, '--json', '--', 'cat']);
    expect([result.json().method, result.stderr]).toEqual([method, stderr]);
  });
});
