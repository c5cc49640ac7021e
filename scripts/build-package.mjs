import { ensureTools, root, run } from './npm.mjs';

/** Builds the root package into dist. The types take longest, and only an install needs them. */
export async function build({ types = true } = {}) {
  ensureTools();
  await (await import('./bundles.mjs')).bundlePackage();
  if (types) run(`${root}/node_modules/.bin/tsup`, ['--silent']);
}
