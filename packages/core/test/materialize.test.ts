import { existsSync, readdirSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { dirname } from 'node:path';
import { describeWith, openPty } from '@spawn-ai/conformance';
import { materialize, materializeInDir, readSpec } from '@spawn-ai/core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runtimeDirPath } from '../src/spec/runtime-dir.js';
import { writeExecuteHost } from './support/host.js';
import { failure, leftovers, run, sh, useSandbox } from './support/scratch.js';

const PLAIN_LINE = /^[\w./ -]{1,199}$/;
const ODD_NAME = `it's a "dir" #S é $HOME`;
const PROMPT = 'it\'s "x" $HOME `id` !! \\n 한글\n\n';
const ECHO = { argv: ['printf', '%s', PROMPT] };
const modeOf = (path: string) => (statSync(path).mode & 0o777).toString(8);

test('writes a private file that reads back, whatever the umask', () => {
  const { runtimeDir } = useSandbox();
  const umask = process.umask(0);
  onTestFinished(() => void process.umask(umask));
  const { path } = materialize({ ...ECHO, env: { A: PROMPT } });
  expect(dirname(path)).toBe(runtimeDir);
  expect([modeOf(runtimeDir), modeOf(path)]).toEqual(['700', '600']);
  expect(readSpec(path)).toEqual({
    ...ECHO,
    version: 1,
    cwd: process.cwd(),
    self_unlink: true,
    env: { A: PROMPT },
  });
});

test('the line is short and plain under the longest temp directory that is used', async () => {
  const { dir, mkdir, env } = useSandbox();
  const temp = mkdir('t'.repeat(49 - dir.length));
  vi.stubEnv('TMPDIR', temp);
  const { line, argv, path } = materialize(ECHO);
  expect(path.startsWith(`${temp}/`)).toBe(true);
  expect(line).toMatch(PLAIN_LINE);
  expect(line.split(' ')).toEqual(argv);
  expect(argv.slice(-2)).toEqual(['_spawn-ai', path]);
  expect((await run(sh(line), { ...env, PATH: '/usr/bin' })).stdout).toBe(PROMPT);
});

test.each([`/tmp/${ODD_NAME}`, `/${'t'.repeat(50)}`, 'relative', '', undefined])(
  'with TMPDIR=%s, specs go below /tmp',
  (TMPDIR) => expect(runtimeDirPath({ TMPDIR })).toBe(`/tmp/spawn-ai-${process.getuid?.()}`),
);

test.each([ODD_NAME, 'long'.repeat(50)])('a spec in %s still has a plain line', async (name) => {
  const { mkdir, env } = useSandbox();
  const { line, path } = materializeInDir(ECHO, mkdir(name));
  expect([dirname(path), modeOf(path)]).toEqual([mkdir(name), '600']);
  expect(line).toMatch(PLAIN_LINE);
  expect((await run(sh(line), env)).stdout).toBe(PROMPT);
  expect(existsSync(path)).toBe(false);
});

test('a host that is installed under an odd path gets a plain line', async () => {
  const sandbox = useSandbox();
  const entry = writeExecuteHost(sandbox, ODD_NAME);
  for (const { line } of [materialize(ECHO, { entry }), materialize(ECHO, { entry })]) {
    expect(line).toMatch(PLAIN_LINE);
    expect(await run(sh(line), sandbox.env)).toMatchObject({ stdout: PROMPT, stderr: '' });
  }
});

test('an entry that was cut short on disk is written again', async () => {
  const { env } = useSandbox();
  truncateSync(materialize(ECHO).argv[1] ?? '', 100);
  expect((await run(materialize(ECHO).argv, env)).stdout).toBe(PROMPT);
});

test('many specs share one entry, and never a name', () => {
  const { runtimeDir } = useSandbox();
  for (let count = 0; count < 100; count++) materialize(ECHO);
  expect(readdirSync(runtimeDir)).toHaveLength(101);
});

test('bad input is refused, and leaves no file', async () => {
  const { dir } = useSandbox();
  await failure('invalid-spec', () => materialize({ argv: [] }));
  await failure('invalid-spec', () => materialize(undefined as never));
  await failure('invalid-spec', () => materialize({ argv: ['a', 'b\0'] }));
  await failure('invalid-spec', () => materialize({ argv: Object.assign(['a'], { 2: 'c' }) }));
  await failure('invalid-input', () => materialize(ECHO, { entry: ['my tool'] }));
  await failure('invalid-input', () => materialize(ECHO, { entry: [] }));
  const message = await failure('storage', () => materializeInDir(ECHO, `${dir}/absent`));
  expect(message).toContain(`${dir}/absent: it does not exist`);
  expect(leftovers(dir)).toEqual([]);
});

const SHELLS = {
  bash: ['--norc', '-i'],
  zsh: ['-f', '-i'],
  fish: ['--no-config', '-i'],
  tcsh: ['-f', '-i'],
};

for (const [shell, flags] of Object.entries(SHELLS)) {
  describeWith([shell], `the line, typed into an interactive ${shell}`, () => {
    test('runs the tool on the tty, and leaves the shell alive and where it was', async () => {
      const { env, home, mkdir } = useSandbox();
      const cwd = mkdir(ODD_NAME);
      const script = 'printf %s "$1" >seen; echo tool asks; read -r answer; exit "$answer"';
      const { line } = materialize({ argv: sh(script, PROMPT), cwd });
      const terminal = openPty([shell, ...flags], { env, cols: 200 });
      onTestFinished(terminal.close);
      await terminal.waitFor(/[$#%>]$/);

      terminal.write(`${line}\r`);
      await terminal.waitFor('tool asks');
      terminal.write('7\r');
      await terminal.waitFor(/tool asks\n.*[$#%>]$/s);
      terminal.write(`echo code ${shell === 'bash' ? '$?' : '$status'} in $PWD\r`);
      await terminal.waitFor(`code 7 in ${home}`);
      expect(readFileSync(`${cwd}/seen`, 'utf8')).toBe(PROMPT);
    });
  });
}
