import { defineConfig, type Options } from 'tsup';
import { builtinsOnDemand, mainApart, writeLicences } from './scripts/bundle-plugins.js';

// The root package is bundled: loading its dependencies file by file takes longer than a launch.
const shared: Options = {
  target: 'node20',
  loader: { '.sh': 'text', '.jxa': 'text', '.md': 'text', '.txt': 'text' },
  removeNodeProtocol: false,
};

export default defineConfig([
  {
    ...shared,
    entry: {
      index: 'packages/library/src/index.ts',
      'pty-host': 'packages/backend-pty/src/host.ts',
      'pty-attach': 'packages/backend-pty/src/attach.ts',
    },
    format: 'esm',
    dts: { entry: { index: 'packages/library/src/index.ts' } },
    clean: ['!cli*'],
    esbuildPlugins: [builtinsOnDemand, writeLicences('dist/index.LICENSES.txt')],
  },
  {
    ...shared,
    entry: { cli: 'packages/cli/src/bin.ts', 'cli-main': 'packages/cli/src/main.ts' },
    // Node starts CommonJS sooner than ESM.
    format: 'cjs',
    shims: true,
    minifyWhitespace: true,
    esbuildOptions(options) {
      options.supported = { 'dynamic-import': false };
      options.lineLimit = 200;
    },
    esbuildPlugins: [mainApart, builtinsOnDemand, writeLicences('dist/cli.LICENSES.txt')],
  },
]);
