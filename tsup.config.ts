import { createRequire } from 'node:module';
import type { Plugin } from 'esbuild';
import { defineConfig, type Options } from 'tsup';
import { builtinsOnDemand } from './scripts/builtins-on-demand.js';
import { writeCodeCache } from './scripts/write-code-cache.js';
import { writeLicences } from './scripts/write-licences.js';

// The root package is bundled: loading its dependencies file by file takes longer than a launch.
const shared: Options = {
  target: 'node20',
  loader: { '.sh': 'text', '.jxa': 'text', '.md': 'text', '.txt': 'text' },
  removeNodeProtocol: false,
};

// Large libraries that a plain launch does not use. Each gets a file of its own beside the CLI.
const APART = ['execa', 'yaml'];

const mcpSdkApart: Plugin = {
  name: 'mcp-sdk-apart',
  setup: (build) =>
    build.onResolve({ filter: /^\.\/sdk\.js$/ }, () => ({ path: './mcp-sdk.cjs', external: true })),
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
    clean: ['!*.cjs', '!cli*'],
    esbuildPlugins: [builtinsOnDemand, writeLicences('dist/index.LICENSES.txt')],
  },
  {
    ...shared,
    entry: {
      cli: 'packages/cli/src/bin.ts',
      'cli-main': 'packages/cli/src/main.ts',
      'mcp-sdk': 'packages/cli/src/mcp/sdk.ts',
      'warm-up': 'scripts/warm-up.ts',
      ...Object.fromEntries(
        APART.map((name) => [name, createRequire(import.meta.url).resolve(name)]),
      ),
    },
    // Node starts CommonJS sooner than ESM, and can keep its bytecode.
    format: 'cjs',
    minify: true,
    define: { 'import.meta.url': 'thisFile.url' },
    banner: {
      js: '"use strict"; const thisFile = { get url() { return require("node:url").pathToFileURL(__filename); } };',
    },
    esbuildOptions(options) {
      options.supported = { 'dynamic-import': false };
      options.lineLimit = 200;
      options.alias = Object.fromEntries(APART.map((name) => [name, `./${name}.cjs`]));
      options.external = APART.map((name) => `./${name}.cjs`);
    },
    clean: ['!*.js', '!index.*'],
    esbuildPlugins: [mcpSdkApart, builtinsOnDemand, writeLicences('dist/cli.LICENSES.txt')],
    onSuccess: writeCodeCache,
  },
]);
