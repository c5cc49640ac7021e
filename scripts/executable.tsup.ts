import { defineConfig } from 'tsup';
import { builtinsOnDemand } from './builtins-on-demand.js';
import { writeLicences } from './write-licences.js';

// Bun only compiles the result: its own bundler drops code that the tmp package needs.
export default defineConfig({
  entry: { main: 'scripts/executable-main.ts' },
  outDir: 'release',
  format: 'cjs',
  target: 'node20',
  loader: { '.sh': 'text', '.jxa': 'text', '.md': 'text', '.txt': 'text' },
  removeNodeProtocol: false,
  define: { 'import.meta.url': '"file:///"' },
  esbuildPlugins: [builtinsOnDemand, writeLicences('release/LICENSES.txt')],
});
