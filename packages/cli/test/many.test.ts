import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describeWith, eventually } from '@spawn-ai/conformance';
import { expect, test } from 'vitest';
import { createUser } from './support/user.js';

const PLAN = ['--dry-run', '-T', 'd'];
const lastWords = (plans) => plans.map(({ argv }) => argv.at(-1));

test('rows, agents and copies multiply, and fill the prompt, the name and the branch', async () => {
  const user = createUser();
  user.makeRepository();
  const plans = await user.json([
    ...[...PLAN, '-a', 'claude', '-a', 'codex', '--foreach', 'lang: go, C++ 20; os:mac,linux'],
    ...['--name', '{{lang}}', '-w', '{{agent}}/{{lang}}', '-p', '{{index}} {{lang}} {{os}}'],
  ]);
  expect(plans.map((p) => [p.agent, p.name, p.worktree.branch, p.argv.at(-1)])).toEqual([
    ['claude', 'go-1', 'claude/go', '1 go mac'],
    ['codex', 'go-2', 'codex/go', '2 go mac'],
    ['claude', 'C++ 20-3', 'claude/c-20', '3 C++ 20 linux'],
    ['codex', 'C++ 20-4', 'codex/c-20', '4 C++ 20 linux'],
  ]);
  expect(user.git('branch', '--list')).toBe('* main\n');
});

test('with no variables of the user’s, other braces stay', async () => {
  const plans = await createUser().json([...PLAN, '-n', '2', '-p', '{{index}} {{x}}', '--', 'ls']);
  expect(lastWords(plans)).toEqual(['1 {{x}}', '2 {{x}}']);
});

test('front matter fans out, and leaves the prompt', async () => {
  const user = createUser();
  user.write('port.md', '---\r\nforeach:\r\n  lang: [go, rust]\r\n---\r\nPort to {{lang}}.\r\n');
  const plans = await user.json([...PLAN, '-a', 'claude', '--prompt-file', 'port.md']);
  expect(lastWords(plans)).toEqual(['Port to go.\n', 'Port to rust.\n']);
});

test('--each-line takes plain lines and JSON lines', async () => {
  const user = createUser();
  const plan = (input, ...args) => user.json([...PLAN, '--each-line', ...args], { input });
  expect(lastWords(await plan('\ufeffa {{b}}\r\n\r\n c d ', '-a', 'claude'))).toEqual([
    'a {{b}}',
    'c d',
  ]);
  expect(lastWords(await plan('{"n":1,"f":"é"}\n', '-p', '{{f}}{{n}}', '--', 'ls'))).toEqual([
    'é1',
  ]);
  const mixed = await plan('{"agent":"codex","prompt":"x"}\n{"agent":"claude","prompt":"y"}');
  expect(mixed.map(({ argv }) => [argv[0], argv.at(-1)])).toEqual([
    ['codex', 'x'],
    ['claude', 'y'],
  ]);
});

test.each([
  [['-n', '1001'], '', 'the limit is 1,000'],
  [['-n', '9007199254740993'], '', 'the limit is 1,000'],
  [['-n', '0'], '', '1 or more'],
  [['--foreach', 'a:1,2;b:1'], '', 'equally long'],
  [['--foreach', 'a=1,2'], '', 'Write it like'],
  [['--each-line'], '{"a":1}\n{"a":', 'line 2'],
  [['--each-line', '-p', '{{a}}'], '{"a":1}\n{"b":2}', 'run 2 of 2: the prompt has {{a}}'],
  [['--each-line'], '\n', 'is empty'],
  [['-n', '2', '-T', 'fg'], '', '--max-concurrent 1'],
])('%j with %j starts nothing', async (args, input, cause) => {
  const user = createUser();
  const result = await user.cli(['-T', 'd', ...args, '--', 'touch', 'started'], { input });
  expect(result.stderr).toContain(cause);
  expect(result.exitCode).not.toBe(0);
  expect(await user.launcher().listRuns()).toEqual([]);
});

test('a failure half-way reports exactly what started', async () => {
  const user = createUser();
  user.write('once', '#!/bin/sh\nrm "$0"\n', 0o755);
  const flags = ['-T', 'd', '-n', '3', '--max-concurrent', '1', '--name', 'job', '--json'];
  const result = await user.cli([...flags, '--', './once']);
  expect(result.exitCode).toBe(127);
  expect(result.json()).toMatchObject({
    error: { code: 'not-found' },
    started: [{ name: 'job-1' }],
  });
  expect(result.stderr).toContain('1 of 3 runs had started: job-1.');
});

test('--max-concurrent starts the next when one ends, and Ctrl-C reports what started', async () => {
  const user = createUser();
  const pty = user.terminal('exec spawn-ai -T d -n 5 --max-concurrent 2 --name job -- cat', {
    cols: 120,
  });
  await pty.waitFor('2 of 5 started, 0 ended');
  await user.json(['kill', 'job-2']);
  await pty.waitFor('3 of 5 started, 1 ended');
  pty.write('\x03');
  expect(await pty.exit).toBe(130);
  expect(pty.screen()).toContain('3 of 5 runs had started: job-1, job-2, job-3.');
  const live = await user.json(['list', '--state', 'running']);
  expect(live.map(({ name }) => name)).toEqual(['job-1', 'job-3']);
});

test('--wait gives the first exit code that is not 0', async () => {
  const flags = ['-T', 'd', '--foreach', 'code:0,4,5', '-p', '{{code}}', '--wait', '--json'];
  const result = await createUser().cli([...flags, '--', 'sh', '-c', 'exit $0']);
  expect(result.json().map(({ exitCode }) => exitCode)).toEqual([0, 4, 5]);
  expect(result.exitCode).toBe(4);
});

describeWith(['tmux'], 'worktrees in tmux', () => {
  test('one command starts eight agents in eight new worktrees, each with its own prompt', async () => {
    const user = createUser();
    await user.enter();
    user.write('.gitignore', '.env\nprepared\n');
    user.makeRepository();
    user.write('.env', 'KEY=1');
    user.configure('worktree: {copy: [.env], setup: ["echo $SPAWN_AI_BRANCH >>prepared"]}');
    const tasks = Array.from({ length: 8 }, (_, index) => `Fix bug ${index}: "$x" \`y\``);
    const flags = ['-T', 't-w-b', '-a', 'claude', '--each-line', '--worktree-auto'];
    const runs = await user.json(flags, { input: tasks.join('\n') });

    const agents = await user.agents(8);
    for (const [index, { name, cwd }] of runs.entries()) {
      expect([name, cwd]).toEqual([`fix-bug-${index}-x-y`, `${user.cwd}-${name}`]);
      expect(agents.find((agent) => agent.cwd === cwd).prompt).toBe(tasks[index]);
      expect(readFileSync(`${cwd}/.env`, 'utf8')).toBe('KEY=1');
      expect(readFileSync(`${cwd}/prepared`, 'utf8')).toBe(`${name}\n`);
    }

    await user.json(['kill', ...runs.slice(1).map(({ id }) => id)]);
    user.sandbox.write(`home/app-${runs[1].name}/notes.txt`, 'unsaved');
    const { removed, kept } = await user.json(['prune', '--worktrees']);
    expect(removed).toHaveLength(6);
    expect(kept.map(({ reason }) => reason)).toEqual([
      expect.stringMatching(/run/),
      expect.stringContaining('notes.txt'),
    ]);
  });

  test('when set-up fails the agent does not start, and the output stays readable', async () => {
    const user = createUser();
    await user.enter();
    user.write('.spawn-ai.yaml', 'worktree: {setup: ["echo no network; exit 9"]}');
    user.makeRepository();
    const args = ['-a', 'claude', '-w', 'fix', '--wait'];
    expect((await user.cli(args)).stderr).toContain('not approved');
    expect((await user.cli([...args, '--yes'])).exitCode).toBe(9);
    await eventually('the screen', async () =>
      /no network/.test((await user.cli(['capture', 'fix'])).stdout),
    );
    expect(existsSync(`${user.sandbox.home}/agents.log`)).toBe(false);
  });

  test('a launch that fails leaves no worktree and no branch', async () => {
    const user = createUser();
    user.makeRepository();
    const result = await user.cli(['-T', 't-w', '-w', 'fix', '--', 'cat']);
    expect(result.stderr).toContain('not inside tmux');
    expect(user.git('branch', '--list')).toBe('* main\n');
    expect(readdirSync(user.sandbox.home)).not.toContain('app-fix');
  });
});
