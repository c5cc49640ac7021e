import { checkLayout, readLayoutFile } from '@spawn-ai/config/with-yaml';
import { expect, test } from 'vitest';
import { failure, scratch } from './scratch.js';

const check = async (value) => checkLayout(value);
const read = async (content) => readLayoutFile(scratch().write('dev.yaml', content));
const tab = (keys) => `tabs:\n  - name: one\n${keys.map((key) => `    ${key}\n`).join('')}`;

test('a layout is a tree of splits', async () => {
  const layout = await read(`name: dev
on_exists: kill
cwd: ~
tabs:
  - name: 1
    split: h
    panes:
      - {agent: claude, prompt: '{{prompt}}', size: 60, focus: true}
      - split: v
        panes:
          - {argv: [sleep, 1.50], env: {DEBUG: true}}
          -
  - {name: logs, shell: tail -f log}
`);
  expect(layout).toEqual({
    name: 'dev',
    on_exists: 'kill',
    cwd: '~',
    tabs: [
      {
        name: '1',
        split: 'h',
        panes: [
          { agent: 'claude', prompt: '{{prompt}}', size: '60%', focus: true },
          { split: 'v', panes: [{ argv: ['sleep', '1.50'], env: { DEBUG: 'true' } }, {}] },
        ],
      },
      { name: 'logs', shell: 'tail -f log' },
    ],
  });
});

test.each([
  ['', 1, 'tabs: it is missing'],
  ['tabs: []', 1, 'at least one tab'],
  ['tabs:\n  - shell: x', 2, 'tabs.0.name: it is missing'],
  ['tabs:\n  - name: a\n  - name: a', 3, 'another tab has this name'],
  ['tabs:\n  - name: "a\\eb"', 2, 'one line of text'],
  [tab(['agent: a', 'shell: b']), 4, 'cannot have "agent" too'],
  [tab(['prompt: hello']), 3, 'Add "agent"'],
  [tab(['agent: a', 'prompt: {{prompt}}']), 4, 'single quotes'],
  [tab(['agent: a', 'prompt: {{prompt}} now']), 4, 'single quotes'],
  [tab(['argv: []']), 3, 'start with a program'],
  [tab(['argv: npm test']), 3, 'expected a list'],
  [tab(['shell: true']), 3, 'expected text'],
  [tab(['size: 30%']), 3, 'a tab has no size'],
  [tab(['split: h']), 3, 'needs "panes"'],
  [tab(['panes: [{}, {}]']), 3, 'add "split: h"'],
  [tab(['split: horizontal', 'panes: [{}, {}]']), 3, 'one of h, v'],
  [tab(['split: h', 'panes: [{}]']), 4, 'two or more'],
  [tab(['split: h', 'cwd: x', 'panes: [{}, {}]']), 4, 'Move it to one of its panes'],
  [tab(['split: h', 'panes: [{size: 60%}, {size: 50%}]']), 4, 'add up to 110%'],
  [tab(['split: h', 'panes: [{size: 50%}, {size: 50%}, {}]']), 4, 'leave nothing'],
  [tab(['split: h', 'panes:', '- focus: true', '- focus: true']), 6, 'has the focus'],
  [tab(['split: h', 'panes:', '- {}', '- shel: x']), 6, 'Did you mean "shell"?'],
  [tab(['split: h', 'panes:', '- {}', '- {argv: [a], shell: x}']), 6, 'Keep one'],
  [tab(['split: h', 'panes:', '- {}', '- npm test']), 6, '"key: value" lines'],
])('refuses %j', async (content, line, words) => {
  const { code, message } = await failure(read(content));
  expect(code).toBe('invalid-config');
  expect(message).toContain(`dev.yaml:${line}: `);
  expect(message).toContain(words);
});

test('a missing file is an error', async () => {
  const error = await failure(Promise.resolve(scratch().path('none.yaml')).then(readLayoutFile));
  expect(error.message).toContain('none.yaml: no such layout file');
});

test("a program's layout is checked and copied", async () => {
  const value = { env: { PORT: 80 }, tabs: [{ name: 'a', split: undefined, argv: ['x'] }] };
  const layout = checkLayout(value);
  expect(layout).toStrictEqual({ env: { PORT: '80' }, tabs: [{ name: 'a', argv: ['x'] }] });
  expect(checkLayout(layout)).toStrictEqual(layout);
  expect(await failure(check({ tabs: [{ name: 'a', agnet: 'x' }] }))).toMatchObject({
    code: 'invalid-input',
    message: 'spawn-ai: the layout: tabs.0.agnet: unknown key. Did you mean "agent"?',
  });
});

test('a value that is no layout, or holds itself, is refused', async () => {
  const loop = { name: 'a', split: 'h', panes: [] };
  loop.panes.push(loop, loop);
  for (const value of [undefined, null, 3, 'dev', [], () => {}, { tabs: [loop] }]) {
    expect((await failure(check(value))).code).toBe('invalid-input');
  }
});
