import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createUser } from './support/user.js';

const AGENT = `#!/bin/sh
show() { printf '\\033[H\\033[2J%s\\n' "$1"; }
stty -icanon
for screen in 'Trust this folder?' ready Thinking 'Proceed?' ready; do
  show "$screen"
  read -r line
  echo "$line" >>heard
done
`;
const PRESET = `agents:
  plain:
    command: [./plain]
    screen: {trust: [^Trust], waiting: [^Proceed], working: [^Thinking], idle: [^ready]}
`;

test('without hooks the screen gives the activity, and a trust question stays the user’s', async () => {
  const user = createUser();
  user.write('plain', AGENT, 0o755);
  user.configure(PRESET);
  await user.json(['-T', 'd', '-a', 'plain', '--name', 'job']);
  const activityAt = async (until) => (await user.json(['wait', 'job', '--until', until])).activity;
  expect(await activityAt('waiting')).toBe('waiting');

  const refused = await user.cli(['send', 'job', 'start', '--json']);
  expect([refused.exitCode, refused.json().error.code]).toEqual([1, 'needs-user']);
  await user.json(['send', 'job', '--key', 'y', '--key', 'enter']);
  expect(await activityAt('idle')).toBe('idle');

  await user.json(['send', 'job', 'start']);
  await user.json(['wait', 'job', '--text', 'Thinking']);
  expect(await user.json(['show', 'job'])).toMatchObject({ activity: 'working' });
  expect(await user.json(['send', 'job', 'more', '--wait'])).toMatchObject({ activity: 'waiting' });
  expect(readFileSync(`${user.cwd}/heard`, 'utf8')).toBe('y\nstart\nmore\n');
});
