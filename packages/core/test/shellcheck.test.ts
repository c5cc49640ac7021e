import { fileURLToPath } from 'node:url';
import { describeWith } from '@spawn-ai/conformance';
import { expect, test } from 'vitest';
import { pathsIn, run } from './support/scratch.js';

describeWith(['shellcheck'], 'shellcheck', () => {
  test("finds nothing in core's scripts", async () => {
    const source = fileURLToPath(new URL('../src', import.meta.url));
    const scripts = pathsIn(source).filter((path) => path.endsWith('.sh'));
    expect(scripts).toContain(`${source}/spec/entry.sh`);
    const result = await run(['shellcheck', '--norc', '--shell=sh', ...scripts], process.env);
    expect(result).toMatchObject({ code: 0, stdout: '', stderr: '' });
  });
});
