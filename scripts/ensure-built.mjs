// Lets `npm test` and `npm run demo` work in a fresh clone, and never on a stale build.
import { readdirSync, statSync } from 'node:fs';
import { build } from './build-package.mjs';
import { ensureTools, root } from './npm.mjs';

/** @param {string} path */
const changedAt = (path) => statSync(`${root}/${path}`, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const sources = readdirSync(`${root}/packages`).flatMap((name) =>
  readdirSync(`${root}/packages/${name}/src`, { recursive: true }).map(
    (file) => `packages/${name}/src/${file}`,
  ),
);
const inputs = [...sources, 'package.json', 'package-lock.json', 'scripts/bundles.mjs'];

ensureTools();
if (inputs.some((path) => changedAt(path) > changedAt('dist/cli.cjs')))
  await build({ types: false });
