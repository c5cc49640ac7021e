import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { root } from './npm.mjs';

const REPOSITORY = `git init -q && echo deps | tee .gitignore >.worktreeinclude && mkdir deps && : >deps/file &&
  git -c user.name=Build -c user.email=build@example.invalid commit -q --allow-empty -m Start`;

// A build must start no real terminal or agent. This tmux reports a pane, and runs its command unseen.
const STAND_INS = {
  claude: '',
  tmux: 'while [ "$1" != -- ]; do shift || exit; done; shift; SHELL=/usr/bin/true "$@" >/dev/null 2>&1 & printf "%%1 @1 1 1 1 80 24 /none\\ta\\n"',
};

/** Runs the built `warm-up.cjs` in a scratch home, and removes it. Without its cache the CLI is only slower. */
export function writeCodeCache() {
  const script = `${root}/dist/warm-up.cjs`;
  const home = mkdtempSync(`${tmpdir()}/sa-`);
  for (const [name, text] of Object.entries(STAND_INS))
    writeFileSync(`${home}/${name}`, `#!/bin/sh\n${text}\n`, { mode: 0o700 });
  // Where the stand-ins cannot run, as on a noexec disk, a search of PATH would go on to the real ones.
  if (spawnSync(`${home}/claude`).status === 0) {
    const inTmux = { TMUX: `${home}/none,1,0`, TMUX_PANE: '%0' };
    const env = { PATH: `${home}:${process.env.PATH}`, HOME: home, TMPDIR: home, ...inTmux };
    const options = { cwd: mkdtempSync(`${home}/app-`), env, timeout: 60_000 };
    spawnSync('sh', ['-c', REPOSITORY], options);
    spawnSync(process.execPath, [script], options);
  }
  for (const path of [script, home]) rmSync(path, { recursive: true, force: true, maxRetries: 5 });
}
