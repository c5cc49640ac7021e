import { readFileSync } from 'node:fs';
import { loadConfig } from '@spawn-ai/config';
import { readLayoutFile } from '@spawn-ai/config/with-yaml';
import { expect, test } from 'vitest';
import { configJsonSchema } from './json-schema.js';
import { scratch, USER } from './scratch.js';

test('config.schema.json is what the validator generates (vitest -u rewrites it)', async () => {
  await expect(await configJsonSchema()).toMatchFileSnapshot('../../../config.schema.json');
});

test('every YAML example in docs/config.md is valid', async () => {
  const page = readFileSync(new URL('../../../docs/config.md', import.meta.url), 'utf8');
  const examples = [...page.matchAll(/^```yaml\n([\s\S]*?)^```/gm)].map((match) => match[1]);
  expect(examples.length).toBeGreaterThan(1);
  for (const example of examples) {
    const { place, path } = scratch({ [USER]: example });
    const reading = /^tabs:/m.test(example)
      ? Promise.resolve(path(USER)).then(readLayoutFile)
      : loadConfig(place);
    await expect(reading).resolves.toBeTypeOf('object');
  }
});
