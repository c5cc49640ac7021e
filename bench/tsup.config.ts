import { defineConfig } from 'tsup';

// The benchmark borrows the tests' private terminals, and measures the package as it is built.
export default defineConfig({
  entry: {
    main: 'bench/main.ts',
    soak: 'bench/soak/main.ts',
    'soak-launcher': 'bench/soak/launcher.ts',
  },
  outDir: 'bench/dist',
  format: 'esm',
  target: 'node20',
  loader: { '.sh': 'text', '.jxa': 'text' },
  external: ['spawn-ai', 'vitest', 'tmp', 'execa', '@copilotkit/aimock'],
  silent: true,
});
