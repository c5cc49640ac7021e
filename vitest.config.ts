import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));

export default defineConfig({
  plugins: [
    {
      name: 'scripts-as-text',
      enforce: 'pre',
      load: (id) =>
        /\.(sh|jxa|txt)$/.test(id)
          ? `export default ${JSON.stringify(readFileSync(id, 'utf8'))}`
          : undefined,
    },
  ],
  resolve: {
    alias: [
      { find: /^spawn-ai$/, replacement: `${packages}/library/src/index.ts` },
      { find: '@spawn-ai/core/backend', replacement: `${packages}/core/src/backend/index.ts` },
      { find: /^@spawn-ai\/([\w-]+)\/([\w-]+)$/, replacement: `${packages}/$1/src/$2.ts` },
      { find: /^@spawn-ai\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  test: {
    include: ['{packages/*/test,examples,test}/**/*.test.ts'],
    globalSetup: [`${packages}/backend-pty/test/global-setup.ts`],
    slowTestThreshold: 20_000,
    expect: { poll: { timeout: 20_000 } },
    testTimeout: 60_000,
    hookTimeout: 60_000,
    maxWorkers: 2,
  },
});
