import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';

// esbuild has escaped all but regular expressions, where an escape means the same.
function makeAscii(path: string): void {
  const escaped = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(path, readFileSync(path, 'utf8').replace(/[\x80-\uffff]/g, escaped));
}

/** Runs the built `warm-up.cjs` in a scratch home, and removes it. Without its cache the CLI is only slower. */
export async function writeCodeCache(): Promise<void> {
  makeAscii('dist/cli-main.cjs');
  const script = resolve('dist/warm-up.cjs');
  const home = mkdtempSync(`${tmpdir()}/sa-`);
  const env = { PATH: process.env.PATH, HOME: home, TMPDIR: home };
  spawnSync(process.execPath, [script, '-T', 'fg', '--', 'true'], { cwd: home, env });
  for (const path of [script, home]) rmSync(path, { recursive: true, force: true });
}
