import { execFileSync, spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createChat, describeWith, eventually } from '@spawn-ai/conformance';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { holdersIn } from './holders.js';
import { shows, stage } from './stage.js';

const RELEASE = '22e5ecd';
const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const hasHistory = spawnSync('git', ['cat-file', '-e', RELEASE], { cwd: ROOT }).status === 0;

/** Builds the release's launcher and holder, and gives the script that launches its arguments. */
async function buildRelease(sandbox) {
  const dir = sandbox.mkdir('release');
  const unpack = `git archive ${RELEASE} tsconfig.json packages/core/src packages/backend-pty/src | tar -x -C ${dir}`;
  execFileSync('sh', ['-c', unpack], { cwd: ROOT });
  symlinkSync(`${ROOT}/node_modules`, `${dir}/node_modules`);
  sandbox.write('release/package.json', '{"type": "module"}');
  const main = sandbox.write(
    'release/main.ts',
    `import { pty } from '@spawn-ai/backend-pty';
     import { createLauncher } from '@spawn-ai/core';
     await createLauncher({ backends: [pty()] }).launch({ argv: process.argv.slice(2), method: 'd', name: 'old' });`,
  );
  await build({
    entryPoints: { main, 'pty-host': `${dir}/packages/backend-pty/src/host.ts` },
    tsconfig: `${dir}/tsconfig.json`,
    banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
    loader: { '.sh': 'text' },
    outdir: `${dir}/dist`,
    bundle: true,
    format: 'esm',
    platform: 'node',
  });
  return `${dir}/dist/main.js`;
}

describeWith({ [`the commit ${RELEASE}`]: hasHistory }, 'a run that version 0.1.0 started', () => {
  test('takes every verb', async () => {
    const { sandbox, launcher, terminal, paneOf } = stage();
    const chat = createChat(sandbox);
    const main = await buildRelease(sandbox);
    execFileSync(process.execPath, [main, ...chat.argv], { env: sandbox.env, cwd: sandbox.home });
    const run = await launcher.getRun('old');
    await shows(run, 'chat ready');
    await run.rename('renamed');
    await run.send('two\nlines');
    expect(await chat.waitForMessages(1)).toEqual(['two\nlines']);
    await terminal(await paneOf(run).attachCommand()).waitFor('got 1');
    expect((await run.kill()).state).toBe('exited');
    expect(await run.capture()).toContain('got 1');
    await eventually('the holder to end', () => holdersIn(sandbox).length === 0);
  });
});
