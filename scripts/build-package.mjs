import { readdirSync, readFileSync } from 'node:fs';
import { ensureTools, root, run } from './npm.mjs';

/** npm leaves rolldown's native part out before Node 20.19 and 22.12, although it works there. */
function ensureNativePart() {
  const installed = readdirSync(`${root}/node_modules/@rolldown`);
  if (installed.some((name) => name.startsWith('binding-'))) return;
  const { platform, arch, report } = process;
  const libc = JSON.stringify(report.getReport()).includes('glibcVersionRuntime') ? 'gnu' : 'musl';
  const system = platform === 'linux' ? `linux-${arch}-${libc}` : `${platform}-${arch}`;
  const { version } = JSON.parse(
    readFileSync(`${root}/node_modules/rolldown/package.json`, 'utf8'),
  );
  const flags = ['--no-save', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  run('npm', ['install', ...flags, `@rolldown/binding-${system}@${version}`]);
}

/** The bundler, with what it needs installed. */
export function bundles() {
  ensureTools();
  ensureNativePart();
  return import('./bundles.mjs');
}

/** Builds the root package into dist. The types take longest, and only an install needs them. */
export async function build({ types = true } = {}) {
  await (await bundles()).bundlePackage();
  if (types) run(`${root}/node_modules/.bin/tsup`, ['--silent']);
}
