import { existsSync } from 'node:fs';
import { defineConfig } from 'tsup';

const index = 'src/index.ts';
const internal = 'src/internal.ts';
const ptyPrograms = { 'pty-host': 'src/host.ts', 'pty-attach': 'src/attach.ts' };

// The build of the package in the current directory. Its dependencies stay outside.
export default defineConfig({
  entry: {
    index,
    ...(existsSync(internal) && { internal }),
    ...(existsSync(ptyPrograms['pty-host']) && ptyPrograms),
  },
  format: 'esm',
  target: 'node20',
  dts: { entry: { index }, compilerOptions: { baseUrl: '../..' } },
  loader: { '.sh': 'text', '.jxa': 'text' },
  removeNodeProtocol: false,
  clean: true,
  tsconfig: '../../tsconfig.json',
  // The tsconfig maps these to their source, which would put a second core in every backend.
  external: [/^@spawn-ai\//],
});
