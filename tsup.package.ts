import { existsSync } from 'node:fs';
import { defineConfig } from 'tsup';

const ENTRIES = {
  index: 'src/index.ts',
  internal: 'src/internal.ts',
  'pty-host': 'src/host.ts',
  'pty-attach': 'src/attach.ts',
};

const present = (...names: (keyof typeof ENTRIES)[]) =>
  Object.fromEntries(
    names.map((name) => [name, ENTRIES[name]]).filter(([, f = '']) => existsSync(f)),
  );

const modules = present('index', 'internal');

// The build of the package in the current directory. Its dependencies stay outside.
export default defineConfig({
  entry: { ...modules, ...(existsSync(ENTRIES['pty-host']) && present('pty-host', 'pty-attach')) },
  format: 'esm',
  target: 'node20',
  dts: { entry: modules },
  loader: { '.sh': 'text', '.jxa': 'text' },
  removeNodeProtocol: false,
  clean: true,
  tsconfig: '../../tsconfig.json',
  // The tsconfig maps these to their source, which would put a second core in every backend.
  external: [/^@spawn-ai\//],
});
