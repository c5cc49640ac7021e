import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const inPackage = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Bundles the two programs that the detach method starts. Other test runs may be using them. */
export default async function setup(): Promise<void> {
  const { outputFiles } = await build({
    entryPoints: { 'pty-host': inPackage('src/host.ts'), 'pty-attach': inPackage('src/attach.ts') },
    outdir: inPackage('dist'),
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    write: false,
  });
  for (const { path, contents } of outputFiles) {
    const draft = `${path}.${process.pid}.tmp`;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, contents);
    renameSync(draft, path);
  }
}
