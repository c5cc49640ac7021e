import { execFileSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { describeWith } from '@spawn-ai/conformance';
import { expect, test } from 'vitest';
import { outcomesOf, writeHost } from './support/host.js';
import { IS_LINUX, leftovers, sh, useSandbox } from './support/scratch.js';

/** A host that dies past 256 MB of heap, 1 GB of data or 30 s of processor time. */
function capped([node = '', ...rest]: string[], stack = '8192'): string[] {
  const caps = `ulimit -t 30; ${IS_LINUX ? `ulimit -d 1000000; ulimit -s ${stack};` : ''}`;
  return sh(`${caps} exec "$@"`, node, '--max-old-space-size=256', ...rest);
}

const HUGE = "const huge = 'private-text'.repeat(4_000_000);";
const many = (count: number, value: string) =>
  `Object.fromEntries(Array.from({ length: ${count} }, (_, at) => ['V' + at, ${value}]))`;

test.each([
  ['a 48 MB prompt', 'prompt: huge', 'too-large', /48,000,000|take/],
  ['a 48 MB variable', 'env: { A: huge }', 'too-large', /limit is/],
  ['a 48 MB variable name', "env: { ['n'.repeat(48_000_000)]: '' }", 'too-large', /limit is/],
  ['2,000,000 arguments', "argv: Array(2_000_000).fill('true')", 'too-large', /limit is/],
  [
    '1 GB in 10,000 arguments',
    'argv: Array(10_000).fill(huge.slice(0, 100_000))',
    'too-large',
    /limit is/,
  ],
  ['200,000 variables', `env: ${many(200_000, "'private-text'")}`, 'too-large', /limit is/],
  ['a 48 MB cwd', "cwd: '/a'.repeat(24_000_000)", 'bad-cwd', /too long/],
  ['a 48 MB name', "name: 'n'.repeat(48_000_000)", 'invalid-input', /200 characters/],
  ['a 48 MB method', "method: 'm'.repeat(48_000_000)", 'invalid-input', /no method/],
  [
    'a 48 MB session name',
    "method: 't:' + 's'.repeat(48_000_000)",
    'invalid-input',
    /200 characters/,
  ],
])('a launch refuses %s', async (_, fields, code, reason) => {
  const sandbox = useSandbox();
  const body = `${HUGE} await attempt(() => launch({ argv: ['true'], method: 'fg', ${fields} }));`;
  const env = { ...sandbox.env, TMUX_TMPDIR: sandbox.dir };
  const [outcome] = await outcomesOf(capped(writeHost(sandbox, body)), env);
  expect(outcome).toEqual({ code, message: expect.stringMatching(reason) });
  expect(outcome?.message?.length).toBeLessThan(500);
  expect(outcome?.message).not.toContain('private-text');
  expect(leftovers(sandbox.dir)).toEqual([]);
});

test.each([
  [
    '5,000,000 empty arguments',
    `"argv":[${'"",'.repeat(5e6)}""]`.replace('""', '"a"'),
    'too-large',
  ],
  ['8,000,000 numbers for arguments', `"argv":[${'0,'.repeat(8e6)}0]`, 'invalid-spec'],
  [
    '4,000,000 bad names to inherit',
    `"argv":["a"],"inherit":[${'"*",'.repeat(4e6)}""]`,
    'invalid-spec',
  ],
  ['1,000,000 nested lists', `"argv":${'['.repeat(1e6)}${']'.repeat(1e6)}`, 'invalid-spec'],
])('readSpec refuses %s', async (_, fields, code) => {
  const sandbox = useSandbox();
  const path = sandbox.write('big.json', `{"version":1,"cwd":"/",${fields}}`);
  const host = capped([
    ...writeHost(sandbox, 'await attempt(() => core.readSpec(args[0]));'),
    path,
  ]);
  expect(await outcomesOf(host, sandbox.env)).toMatchObject([{ code }]);
});

test('readSpec refuses a file of 8 GiB without reading it', async () => {
  const sandbox = useSandbox();
  const path = sandbox.write('sparse.json', '');
  truncateSync(path, 2 ** 33);
  const host = capped([
    ...writeHost(sandbox, 'await attempt(() => core.readSpec(args[0]));'),
    path,
  ]);
  expect(await outcomesOf(host, sandbox.env)).toMatchObject([{ code: 'too-large' }]);
});

// Finds the largest count that is not refused, and launches with it.
const largest = (fields: string) => `
const request = (n) => ({ argv: ['/bin/sh', '-c', 'exit 7'], startTimeoutMs: 45_000, ${fields} });
let [fits, over] = [1, 300_000];
while (over - fits > 1) {
  const n = (fits + over) >> 1;
  await launch({ ...request(n), method: 'skip' }).then(() => (fits = n), () => (over = n));
}
await attempt(() => launch({ ...request(over), method: 'fg' }));
await attempt(async () => (await (await launch({ ...request(fits), method: 'fg' })).wait()).exitCode);`;
const SH = "'/bin/sh', '-c', 'exit 7'";

test.each([
  ['long arguments', `argv: [${SH}, ...Array(40).fill('x'.repeat(n))]`],
  ['line breaks and quotes', `argv: [${SH}, ...Array(40).fill('"\\n'.repeat(n))]`],
  ['short arguments', `argv: [${SH}].concat(Array(n).fill('x'))`],
  ['variables', `env: ${many(2000, "'x'.repeat(n)")}`],
])('as much as is allowed in %s does start', async (_, fields) => {
  const sandbox = useSandbox();
  expect(await outcomesOf(capped(writeHost(sandbox, largest(fields))), sandbox.env)).toEqual([
    { code: 'too-large', message: expect.stringContaining('arguments and environment take') },
    { value: 7 },
  ]);
});

const hardStack = execFileSync('/bin/sh', ['-c', 'ulimit -Hs'], { encoding: 'utf8' }).trim();

describeWith(
  { linux: IS_LINUX, 'an unlimited stack': hardStack === 'unlimited' },
  'a command',
  () => {
    test('that the system would take, but whose spec is over 16 MiB, is refused', async () => {
      const sandbox = useSandbox();
      const body = `
      const argv = ['true', ...Array(30).fill('"'.repeat(100_000))];
      await attempt(() => launch({ argv, method: 'fg' }));
      await attempt(() => core.materialize({ argv }));`;
      const refusal = { code: 'too-large', message: expect.stringContaining('16 MiB') };
      const host = capped(writeHost(sandbox, body), '65536');
      expect(await outcomesOf(host, sandbox.env)).toEqual([refusal, refusal]);
      expect(leftovers(sandbox.dir)).toEqual([]);
    });
  },
);
