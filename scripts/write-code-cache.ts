import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';

/** Runs the built `warm-up.cjs` in a scratch home, and removes it. Without its cache the CLI is only slower. */
export async function writeCodeCache(): Promise<void> {
  const script = resolve('dist/warm-up.cjs');
  const home = mkdtempSync(`${tmpdir()}/sa-`);
  const env = { PATH: process.env.PATH, HOME: home, TMPDIR: home };
  const repository = `git init -q && echo deps | tee .gitignore >.worktreeinclude && mkdir deps && : >deps/file &&
    git -c user.name=Build -c user.email=build@example.invalid commit -q --allow-empty -m Start`;
  const options = { cwd: mkdtempSync(`${home}/app-`), env };
  const worktree = spawnSync('sh', ['-c', repository], options).status === 0 ? ['-w', 'job'] : [];
  spawnSync(process.execPath, [script, '-T', 'fg', ...worktree, '--', 'true'], options);
  for (const path of [script, home]) rmSync(path, { recursive: true, force: true });
}
