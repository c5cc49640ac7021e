// Runs in a package's directory before `npm pack`.
import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { root } from './npm.mjs';

copyFileSync(`${root}/LICENSE`, 'LICENSE');
execFileSync(
  `${root}/node_modules/.bin/tsup`,
  ['--config', `${root}/tsup.package.ts`, '--silent'],
  {
    stdio: ['ignore', 2, 2],
  },
);
