import { parseFrontMatter } from '@spawn-ai/config';
import { expect, test } from 'vitest';
import { failure } from './scratch.js';

test.each([
  '---\nforeach:\n  v: [go, 1.20]\n  os: [mac, true]\n---\nBody\n---\n',
  '---\r\nforeach:\r\n  v:\r\n  - go\r\n\r\n# why\r\n  - 1.20\r\n  os: [mac, true]\r\n---\r\nBody\n---\n',
  '---\rforeach:\r  v: [go, 1.20]\r  os: [mac, true]\r---\rBody\n---\n',
  '\n \n---\nforeach: {v: [go, 1.20], os: [mac, true]}\n---\nBody\n---\n',
  '---  \n# why\n"foreach": {\n  v: [go, 1.20], os: [mac, true]\n}\n...\nBody\n---\n',
])('takes foreach out of %j', async (text) => {
  expect(await parseFrontMatter(text)).toEqual({
    foreach: { v: ['go', '1.20'], os: ['mac', 'true'] },
    body: 'Body\n---\n',
  });
});

test.each([
  'Plain text',
  '---\ntitle: Notes\n---\nBody',
  '---\nnot: [valid: yaml\n---\nBody',
  '---\nouter:\n  foreach: {a: [1]}\n---\nBody',
  '---\nforeach: {a: [1]}\nand no end',
  '---\n---\nforeach: {a: [1]}\n---\n',
  'First\n---\nforeach: {a: [1]}\n---\n',
])('leaves %j as it is', async (text) => {
  expect(await parseFrontMatter(text)).toEqual({ body: text });
});

test('other keys stay in the prompt', async () => {
  const text = '---\ntitle: {{a}}\nforeach:\n  a: [1]\ntags: [x]\n---\nBody';
  expect((await parseFrontMatter(text)).body).toBe('---\ntitle: {{a}}\ntags: [x]\n---\nBody');
});

test.each(['\r', '\r\n'])('an error counts lines that end in %j', async (end) => {
  const text = ['---', 'title: x', 'foreach:', '  a: []', '---', 'Body'].join(end);
  expect((await failure(parseFrontMatter(text))).message).toContain('front matter:4: ');
});

test('a prompt of millions of lines after a rule is left as it is', async () => {
  const text = `---\n${'\n'.repeat(8_000_000)}`;
  expect((await parseFrontMatter(text)).body === text).toBe(true);
  expect((await parseFrontMatter(text.slice(3))).body).toHaveLength(text.length - 3);
  const { message } = await failure(parseFrontMatter(`---\nforeach:${text.slice(3)}---\n`));
  expect(message).toContain('larger than 1 MiB');
});

test.each([
  ['foreach:\n  a: [1, 2]\n  b: [1]', 5, 'equally long'],
  ['foreach:\n  a: []', 4, 'the list is empty'],
  ['foreach:\n  a: go', 4, 'expected a list'],
  ['foreach:\n  a b: [1]', 4, "a variable's name"],
  ['foreach: {}', 3, 'names no variable'],
  ['foreach:\na: [1]', 3, 'Indent one below it'],
  ['foreach: [a]', 3, '"name: value" lines'],
  ['foreach:\n\ta: [1]', 4, 'tabs'],
  ['foreach: {a: [1]}\nforeach: {b: [1]}', 4, 'twice'],
])('refuses %j', async (block, line, words) => {
  const { code, message } = await failure(parseFrontMatter(`---\ntitle: x\n${block}\n---\nBody`));
  expect(code).toBe('invalid-input');
  expect(message).toContain(`front matter:${line}: `);
  expect(message).toContain(words);
});
