import { readFileSync } from 'node:fs';
import { describeWith, eventually } from '@spawn-ai/conformance';
import { expect, test } from 'vitest';
import { createUser, HARD_TEXT, paneOf } from './support/user.js';

const DEV = `
layouts:
  dev:
    env: {STAGE: '{{stage}}'}
    tabs:
      - name: code
        split: h
        panes:
          - {agent: claude, prompt: 'Do: {{prompt}}', name: lead}
          - {cwd: docs, focus: true}
      - name: log
        shell: printf '%s|%s|%s' "$SPAWN_AI_PROMPT" "$SPAWN_AI_VAR_STAGE" "$STAGE" >out
`;
const PAIR = 'tabs: [{name: t, split: v, panes: [{argv: [cat]}, {argv: [cat]}]}]';
const ids = (runs) => runs.map(({ id }) => id);

describeWith(['tmux'], 'layouts in tmux', () => {
  test('a layout opens in a worktree, with the prompt and the variables as data', async () => {
    const user = createUser();
    const tmux = await user.enter();
    user.write('docs/index.md', '');
    user.write('.spawn-ai.yaml', DEV);
    user.makeRepository();
    const args = ['up', '-w', 'fix', '-p', HARD_TEXT, '--prompt-var', 'stage=$(x) y'];
    expect((await user.cli(args)).stderr).toContain('layouts.dev');
    const runs = await user.json([...args, '--yes'], { cwd: `${user.cwd}/docs` });

    const root = `${user.cwd}-fix`;
    expect(runs).toMatchObject([
      { name: 'lead', layout: 'dev', cwd: root },
      { name: 'dev-code-2', cwd: `${root}/docs`, program: '/bin/sh' },
      { name: 'dev-log' },
    ]);
    expect(await user.agents()).toMatchObject([{ prompt: `Do: ${HARD_TEXT}` }]);
    await user.json(['wait', 'dev-log']);
    expect(readFileSync(`${root}/out`, 'utf8')).toBe(`${HARD_TEXT}|$(x) y|$(x) y`);
    expect(await tmux.focused(paneOf(user, runs[1]))).toBe(true);
    expect(await tmux.title(paneOf(user, runs[2]))).toContain('log');

    expect(await user.json(['down', 'dev', '-w', 'other'])).toEqual([]);
    expect(await user.json(['down', 'dev'])).toHaveLength(3);
    expect(await tmux.panes()).toHaveLength(1);
  });

  test('when it is up already: switch, new or kill', async () => {
    const user = createUser();
    const tmux = await user.enter();
    user.write('pair.yaml', PAIR);
    const first = await user.json(['up', 'pair.yaml']);
    await tmux.select(tmux.caller);
    expect(ids(await user.json(['up', 'pair.yaml']))).toEqual(ids(first));
    expect(await tmux.focused(paneOf(user, first[0]))).toBe(true);
    expect((await user.cli(['up', 'pair.yaml', '-p', 'lost?'])).stderr).toContain('reach nobody');

    await user.json(['up', 'pair.yaml', '--on-exists', 'new']);
    expect(await tmux.panes()).toHaveLength(5);
    const last = await user.json(['up', 'pair.yaml', '--on-exists', 'kill']);
    expect(ids(await user.json(['list', '--state', 'running']))).toEqual(ids(last));
    expect(await tmux.panes()).toHaveLength(3);
  });

  test('outside any terminal it gets a session, which down ends from inside', async () => {
    const user = createUser();
    const tmux = await user.enter();
    user.env = tmux.outsideEnv;
    user.write('two.yaml', 'tabs: [{name: one}, {name: two, argv: [cat]}]');
    const pty = user.terminal('exec spawn-ai up two.yaml');
    await pty.waitFor(/\[app-two\].*one\*.*two/);
    pty.write('spawn-ai down\r');
    await eventually('the panes to close', async () => (await tmux.panes()).length === 1);
    expect(await pty.exit).toBe(0);
  });

  test('a failure half-way closes what it opened, and takes back the worktree', async () => {
    const user = createUser();
    const tmux = await user.enter();
    user.makeRepository();
    user.write('bad.yaml', 'tabs: [{name: a, argv: [cat]}, {name: b, cwd: not-in-the-branch}]');
    const result = await user.cli(['up', 'bad.yaml', '-w', 'fix']);
    expect([result.exitCode, result.stderr]).toEqual([
      2,
      expect.stringContaining('not-in-the-branch'),
    ]);
    expect(await tmux.panes()).toHaveLength(1);
    expect(await user.json(['list'])).toEqual([]);
    expect(user.git('branch', '--list')).toBe('* main\n');
  });
});

test.each([
  [['up'], 'no default layout. Name one of dev, web'],
  [['up', 'dve'], 'Name one of dev, web'],
  [['up', 'gone.yaml'], 'gone.yaml'],
  [['up', 'dev', '-T', 't'], 'uses {{prompt}}'],
  [['up', 'web', '-T', 't', '-p', 'x'], 'no pane of the layout "web" takes the prompt'],
  [['up', 'web', '-T', 'd'], 'needs tabs and splits'],
  [['up', 'web', '--on-exists', 'keep'], 'switch, new or kill'],
])('%j is refused', async (args, cause) => {
  const user = createUser();
  user.configure(`${DEV}  web: {${PAIR}}`);
  expect((await user.cli(args)).stderr).toContain(cause);
  expect(await user.launcher().listRuns()).toEqual([]);
});
