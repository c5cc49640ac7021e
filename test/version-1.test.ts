import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { createUser } from '../packages/cli/test/support/user.js';

const CONFIG = readFileSync(new URL('fixtures/v1/config.yaml', import.meta.url), 'utf8');

test('a version 1 config opens whole, and keeps its meaning', async () => {
  const user = createUser();
  user.configure(CONFIG);
  expect(await user.json(['config', 'get'])).toEqual(parse(CONFIG));
  expect(await user.json(['--dry-run', '-p', 'Look here'])).toMatchObject({
    method: 'tmux-pane-h-bg',
    onExit: 'hold',
    argv: ['claude', '--permission-mode', 'plan', '--', 'Look here'],
  });
  const panes = await user.json(['up', '--dry-run', '-p', 'this']);
  expect(panes.map(({ tab, method, size }) => [tab, method, size])).toEqual([
    ['code', 'tmux-window-bg', null],
    ['code', 'tmux-pane-h-bg', '40%'],
    ['code', 'tmux-pane-v-bg', '50%'],
    ['log', 'tmux-window-bg', null],
  ]);
});
