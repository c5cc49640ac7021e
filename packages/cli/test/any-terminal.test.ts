import { readFileSync } from 'node:fs';
import { describeWith, eventually } from '@spawn-ai/conformance';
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

test('a window passes keys, its size and a burst, and hangs the tool up when it closes', async () => {
  const user = createUser();
  user.atEnd(() => stopHolders(user.sandbox));
  const file = user.write('command', '');
  const opener = ['sh', '-c', `echo "$*" >${file}`, 'sh', '{{command}}'];
  user.configure(JSON.stringify({ terminals: { mine: { window: opener } } }));
  const launch = user.json(['-T', 'mine-window', '--name', 'job', '--', 'sh']);
  const command = await eventually('the command', () => readFileSync(file, 'utf8') || undefined);
  const window = user.terminal(`exec ${command}`, { cols: 91, rows: 21 });
  await launch;
  window.write('stty size\r');
  await window.waitFor('21 91');
  window.write(
    'seq 300000; until [ "$(stty size)" = "30 70" ]; do sleep 0.05; done; echo re""sized\r',
  );
  await window.waitFor('299999\n300000');
  window.resize(70, 30);
  await window.waitFor('resized');
  await window.close();
  await user.cli(['wait', 'job']);
  expect(await user.json(['show', 'job'])).toMatchObject({ state: 'lost' });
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
