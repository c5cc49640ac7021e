import { execFileSync } from 'node:child_process';
import { chmodSync, chownSync, existsSync, symlinkSync, writeFileSync } from 'node:fs';
import { describeWith } from '@spawn-ai/conformance';
import { readSpec } from '@spawn-ai/core';
import { expect, test } from 'vitest';
import { failure, IS_ROOT, OTHER_USER, useSandbox } from './support/scratch.js';

const VALID = { version: 1, argv: ['tool', 'private-text'], cwd: '/' };
const json = (changes: object) => JSON.stringify({ ...VALID, ...changes });
const write = (text: string) => useSandbox().write('spec.json', text);

test('reads a spec, fills in self_unlink, ignores unknown fields and leaves the file', () => {
  const path = write(json({ env: { A: 'b' }, later: { field: 1 } }));
  expect(readSpec(path)).toEqual({ ...VALID, env: { A: 'b' }, self_unlink: true });
  expect(existsSync(path)).toBe(true);
});

test.each([
  ['a later version', json({ version: 2 }), /unsupported spec version 2\b.*version 1/],
  ['a version in quotes', json({ version: '1' }), /unsupported spec version "1"/],
  ['no version', json({ version: undefined }), /"version" must be/],
  ['an object for a version', json({ version: { toString: 1 } }), /"version" must be/],
  ['an empty argv', json({ argv: [] }), /argv is empty/],
  ['an empty program', json({ argv: ['', 'x'] }), /argv is empty/],
  ['a string for argv', json({ argv: 'private-text' }), /"argv" must be a list of strings/],
  ['a number in argv', json({ argv: ['tool', 1] }), /"argv" must be a list of strings/],
  ['no cwd', json({ cwd: undefined }), /"cwd" must be a string/],
  ['an empty cwd', json({ cwd: '' }), /cwd is empty/],
  ['a word for self_unlink', json({ self_unlink: 'no' }), /"self_unlink" must be true or false/],
  ['a list for env', json({ env: ['A=private-text'] }), /"env" must be a map/],
  ['a number in env', json({ env: { A: 1 } }), /"env" must be a map/],
  ['"=" in a name', json({ env: { 'A=private-text': '' } }), /name "A=…"/],
  ['an empty name', json({ env: { '': 'private-text' } }), /name "" is empty/],
  ['a pattern in inherit', json({ inherit: ['A*'] }), /"inherit" must be a list of variable/],
  ['a NUL', json({ argv: ['tool', 'private-text\0'] }), /argument 1 holds a NUL/],
  ['a lone surrogate', json({ env: { A: 'private-text\ud800' } }), /"A" holds a lone surrogate/],
  ['JSON that is cut short', json({}).slice(0, -12), /malformed JSON/],
  ['plain text', 'private-text', /malformed JSON/],
  ['an empty file', '', /malformed JSON/],
  ['null', 'null', /must be a JSON object/],
  ['a list', '["private-text"]', /must be a JSON object/],
])('refuses %s, and quotes none of the command', async (_, text, reason) => {
  const message = await failure('invalid-spec', () => readSpec(write(text)));
  expect(message).toMatch(reason);
  expect(message).not.toContain('private-text');
});

test('refuses bytes that are not UTF-8, which could only arrive changed', async () => {
  const path = write('');
  writeFileSync(path, Buffer.from(json({ argv: ['caf\xe9'] }), 'latin1'));
  expect(await failure('invalid-spec', () => readSpec(path))).toMatch(/UTF-8/);
});

test('says that a missing spec may have run already', async () => {
  const path = `${useSandbox().dir}/gone.json`;
  expect(await failure('invalid-spec', () => readSpec(path))).toMatch(/runs only once/);
});

test('reads 16 MiB, and refuses one byte more', async () => {
  const path = write(json({}).padEnd(16 << 20));
  expect(readSpec(path).argv).toEqual(VALID.argv);
  writeFileSync(path, ' ', { flag: 'a' });
  expect(await failure('too-large', () => readSpec(path))).toContain('16 MiB');
});

test.each(['620', '602'])('refuses mode %s', async (mode) => {
  const path = write(json({}));
  chmodSync(path, mode);
  expect(await failure('unsafe-path', () => readSpec(path))).toContain('chmod 600');
});

test('refuses a link, a directory, and a pipe that would never end', async () => {
  const { dir, home, write } = useSandbox();
  symlinkSync(write('spec.json', json({})), `${dir}/link`);
  execFileSync('mkfifo', ['-m', '600', `${dir}/pipe`]);
  for (const path of [`${dir}/link`, home, `${dir}/pipe`]) {
    await failure('unsafe-path', () => readSpec(path));
  }
});

describeWith({ root: IS_ROOT }, 'a spec that another user owns', () => {
  test('is refused', async () => {
    const path = write(json({}));
    chownSync(path, OTHER_USER, OTHER_USER);
    expect(await failure('unsafe-path', () => readSpec(path))).toContain('your own file');
  });
});
