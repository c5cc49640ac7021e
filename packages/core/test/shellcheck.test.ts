import { fileURLToPath } from 'node:url';
import { describeWith } from '@spawn-ai/conformance';
import { expect, test } from 'vitest';
import { joinEntry } from '../src/spec/entry.js';
import { pathsIn, run, useSandbox } from './support/scratch.js';

describeWith(['shellcheck'], 'shellcheck', () => {
  test("finds nothing in core's scripts", async () => {
    const source = fileURLToPath(new URL('../src', import.meta.url));
    const whole = pathsIn(source).filter((path) => /(?<!\/entry\/\w+|\/entry)\.sh$/.test(path));
    const scripts = [useSandbox().write('entry.sh', joinEntry()), ...whole];
    const result = await run(['shellcheck', '--norc', '--shell=sh', ...scripts], process.env);
    expect(result).toMatchObject({ code: 0, stdout: '', stderr: '' });
  });
});
