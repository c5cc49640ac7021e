import { defineConfig } from 'tsup';

// The types of the root package. Its code is bundled by scripts/bundles.mjs.
export default defineConfig({
  entry: { index: 'packages/library/src/index.ts' },
  format: 'esm',
  dts: { only: true },
});
