import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import all from './vitest.config.js';

const PACKAGES = ['core', 'config', 'agents', 'library'];

// A test that needs an installed terminal, shell or agent says so with describeWith.
const include = PACKAGES.flatMap((name) =>
  readdirSync(`packages/${name}/test`).map((file) => `packages/${name}/test/${file}`),
).filter(
  (path) => path.endsWith('.test.ts') && !readFileSync(path, 'utf8').includes('describeWith'),
);

export default defineConfig({
  ...all,
  test: { ...all.test, include, env: { SPAWN_AI_PROPERTY_RUNS: '10' } },
});
