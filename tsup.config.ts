import { defineConfig } from 'tsup';
import { builtinsOnDemand, writeLicences } from './scripts/bundle-plugins.js';

// The root package is one bundle: loading its dependencies file by file takes longer than a launch.
export default defineConfig({
  entry: {
    index: 'packages/library/src/index.ts',
    cli: 'packages/cli/src/bin.ts',
    'pty-host': 'packages/backend-pty/src/host.ts',
    'pty-attach': 'packages/backend-pty/src/attach.ts',
  },
  format: 'esm',
  target: 'node20',
  dts: { entry: { index: 'packages/library/src/index.ts' } },
  loader: { '.sh': 'text', '.jxa': 'text', '.md': 'text', '.txt': 'text' },
  removeNodeProtocol: false,
  clean: true,
  esbuildPlugins: [builtinsOnDemand, writeLicences],
});
