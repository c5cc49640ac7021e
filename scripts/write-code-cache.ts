import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';

/** Runs the built `warm-up.cjs` in a scratch home, and removes it. Without its cache the CLI is only slower. */
export async function writeCodeCache(): Promise<void> {
  const script = resolve('dist/warm-up.cjs');
  const home = mkdtempSync(`${tmpdir()}/sa-`);
  const env = { PATH: process.env.PATH, HOME: home, TMPDIR: home };
  spawnSync(process.execPath, [script, '-T', 'fg', '--', 'true'], { cwd: home, env });
  for (const path of [script, home]) rmSync(path, { recursive: true, force: true });
}
