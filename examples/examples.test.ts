import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { createUser, ROOT } from '../packages/cli/test/support/user.js';

const node = (user, ...args) => user.exec([process.execPath, ...args]);
const example = (name, ...args) => node(createUser(), `${ROOT}examples/${name}.mjs`, ...args);

test('the demo shows an unchanged prompt', async () => {
  const result = await createUser().exec(['sh', `${ROOT}examples/demo.sh`]);
  expect(result.exitCode).toBe(0);
  expect(result.stdout).toMatch(/\$\(whoami\)[\s\S]*All \d+ bytes arrived unchanged/);
});

test('a launch from the library', async () => {
  const { stdout } = await example('launch');
  expect(stdout).toContain(`Task: Fix "it's broken" in $HOME`);
  expect(stdout).toContain('Answer: Now add tests.\ndetach exited with 0');
});

test('a host with its own _spawn-ai', async () => {
  expect(await example('own-subcommand')).toMatchObject({ stdout: `it's "exact": $(id)\n` });
});

test.each([
  ['cjs', 'host.cjs'],
  ['esm', 'host.mjs'],
])('a host bundled as %s runs with nothing beside it', async (format, name) => {
  const user = createUser();
  buildSync({
    entryPoints: [`${ROOT}examples/bundled-host.mjs`],
    outfile: `${user.cwd}/${name}`,
    bundle: true,
    platform: 'node',
    format,
    logLevel: 'error',
    // Without this, the repository's tsconfig would lead to the source and not to the package.
    tsconfigRaw: {},
  });
  expect(await node(user, name)).toMatchObject({ exitCode: 0, stdout: `it's "bundled": $(id)\n` });
});

test('a worker pool', async () => {
  const { stdout } = await example('worker-pool', 'a.c', 'b.c', 'c.c');
  const line = (file) => `review-${file} (exit 0): answered: Review ${file}.\n`;
  expect(stdout).toBe(['a.c', 'b.c', 'c.c'].map(line).join(''));
});
