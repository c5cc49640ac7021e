import { defineConfig } from 'tsup';

// The benchmark borrows the tests' private terminals, and measures the package as it is built.
export default defineConfig({
  entry: ['bench/main.ts'],
  outDir: 'bench/dist',
  format: 'esm',
  target: 'node20',
  loader: { '.sh': 'text', '.jxa': 'text' },
  external: ['spawn-ai', 'vitest', 'tmp'],
  silent: true,
});
