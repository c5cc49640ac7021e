import { loadConfig } from '@spawn-ai/config';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failure, scratch, USER } from './scratch.js';

const read = async (content) => (await loadConfig(scratch({ [USER]: content }).place)).config;

describe('files as people save them', () => {
  const clean = '# é\nlaunch:\n  env:\n    WHO: 한글\nnotify: |\n  one\n  two\n';
  const utf16 = (text) => Buffer.from(text, 'utf16le');

  test.each([
    ['a byte-order mark', `\ufeff${clean}`],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['mixed line ends', clean.replace('one\n', 'one\r\n')],
    ['UTF-16LE', utf16(`\ufeff${clean.replaceAll('\n', '\r\n')}`)],
    ['UTF-16BE', utf16(`\ufeff${clean}`).swap16()],
    ['UTF-16 with no mark', utf16(clean)],
    ['document markers', `---\n${clean}...\n`],
    ['a tab after a colon', clean.replace('WHO: ', 'WHO:\t')],
  ])('%s', async (_, content) => {
    expect(await read(content)).toEqual({ launch: { env: { WHO: '한글' } }, notify: 'one\ntwo\n' });
  });

  test.each(['', '\n', '# only this\n', '---\n', 'launch:\n  # method: d\n'])(
    '%j is an empty config',
    async (content) => expect(await read(content)).toEqual({}),
  );

  test('numbers and booleans keep their spelling where text belongs', async () => {
    const config = await read(`version: "1"
launch:
  size: 30
  login: true
  env: {PORT: 3000, V: 1.10, ZIP: 007, HEX: 0x1F, CI: true, NO: False, N: null, EMPTY: , 1: 1e3}
agents:
  env: {command: [sleep, 5, true, ~], hooks: false, env: {ON: true}}`);
    expect(config).toEqual({
      version: 1,
      launch: {
        size: '30%',
        login: true,
        env: {
          PORT: '3000',
          V: '1.10',
          ZIP: '007',
          HEX: '0x1F',
          CI: 'true',
          NO: 'False',
          N: 'null',
          EMPTY: '',
          1: '1e3',
        },
      },
      agents: { env: { command: ['sleep', '5', 'true', '~'], hooks: false, env: { ON: 'true' } } },
    });
  });

  test('anchors and merge keys work', async () => {
    const { agents } = await read(
      'agents:\n  a: &base {command: [x], env: {N: 01}}\n  b:\n    <<: *base\n    command: [y]\n',
    );
    expect(agents.b).toEqual({ command: ['y'], env: { N: '01' } });
  });
});

describe('an error names the file, the line and the remedy', () => {
  test.each([
    ['launch.method: d', 1, 'Indent "method:" below "launch:"'],
    ['launch:\n  metod: d', 2, 'launch.metod: unknown key. Did you mean "method"?'],
    ['\nmethod: d', 2, 'Did you mean "launch.method"?'],
    ['zzz: 1', 1, 'The keys here are version, launch'],
    ['agents:\n  a:\n    comand: [x]', 3, 'Did you mean "command"?'],
    ['launch:\n  on_exit: hodl', 2, 'expected one of shell, hold, close. Did you mean "hold"?'],
    ['launch:\n  login: yes', 2, 'expected true or false'],
    ['launch:\n  size: 100%', 2, 'from 1% to 99%'],
    ['launch:\n  env:\n    - A=b', 2, '"name: value" lines'],
    ['launch:\n  env:\n    A=b: c', 3, 'cannot be empty or hold "="'],
    ['agents:\n  a:\n    env: {A=b: c}', 3, 'cannot be empty or hold "="'],
    ['launch:\n  env:\n    A: "\\0"', 3, 'NUL'],
    ['launch:\n  env:\n    __proto__: x', 3, 'reserved'],
    ['worktree:\n  setup: npm ci', 2, 'expected a list'],
    ['worktree:\n  setup:\n    - a\n    - echo a: b', 4, 'Put it in quotes'],
    ['worktree:\n  copy:\n    - *.env', 3, 'Quote the value'],
    ['worktree:\n  path: {{repo}}/x', 2, 'single quotes'],
    ['agents:\n  a:\n    prompt: [-p, {prompt}]', 3, 'agents.a.prompt.1: expected text'],
    ['agents:\n  a:\n    prompt: [-p]', 3, 'must hold "{prompt}"'],
    ['agents:\n  a:\n    yolo: true', 3, 'or false'],
    ['version: 2', 1, 'version 1 only'],
    ['- a', 1, '"key: value" lines'],
    ['launch:\n\tmethod: d', 2, 'tabs'],
    ['launch:\n  method: d\n\tlogin: true', 3, 'tabs'],
    ['launch:\n\u00a0 method: d', 2, 'no-break space'],
    ['notify:\u00a0a\nversion: 1', 1, 'no-break space'],
    ['```yaml\nnotify: a\n```', 1, 'Markdown code fence'],
    ['notify: a\nnotify: b', 2, 'twice'],
    ['notify: "open\nversion: 1\n\n', 1, 'quote is not closed'],
    ['notify: "C:\\Users"', 1, 'backslash'],
    ['notify: !!js/function x', 1, 'tag'],
    ['notify: ! grep x', 1, 'tag'],
    ['notify: a\n---\nnotify: b', 2, 'second YAML document'],
    ['\nlaunch: {<<: 1}', 2, '"<<" takes a mapping'],
    [Buffer.from('# ok\nnotify: caf\xe9\n', 'latin1'), 2, 'Save the file as UTF-8'],
  ])('%j', async (content, line, words) => {
    const { place, path } = scratch({ [USER]: content });
    const { code, message } = await failure(loadConfig(place));
    expect(code).toBe('invalid-config');
    expect(message).toContain(`spawn-ai: ${path(USER)}:${line}: `);
    expect(message).toContain(words);
  });

  test('several mistakes come in the order of their lines', async () => {
    const { message } = await failure(read('a: 1\nlaunch: {b: 1}\nc: 1\nd: 1\ne: 1\nf: 1\ng: 1'));
    expect(message.match(/(?<=yaml:)\d|and \d more/g)).toEqual([...'12345', 'and 2 more']);
  });

  test.each(['"hunter2\\q"', '[hunter2]', '*hunter2', '!hunter2 x', '|hunter2', '"a" hunter2'])(
    'the value %s is not quoted back',
    async (value) => {
      const { message } = await failure(read(`launch:\n  env:\n    KEY: ${value}\n`));
      expect(message).toContain('config.yaml:3');
      expect(message).not.toContain('hunter2');
    },
  );

  test('a key cannot write to the terminal', async () => {
    expect((await failure(read('"\\e[2J": 1'))).message).not.toContain('\x1b');
  });
});

describe('files that are too much', () => {
  const levels = (line) => Array.from({ length: 30 }, (_, n) => line(n + 1, `*a${n}`)).join('\n');

  test.each([
    ['an alias bomb', `a0: &a0 [x]\n${levels((n, a) => `a${n}: &a${n} [${a}, ${a}, ${a}]`)}`],
    [
      'a merge bomb',
      `a0: &a0 {x: 1}\n${levels((n, a) => `a${n}: &a${n} {<<: [${a}, ${a}, ${a}]}`)}`,
    ],
    [
      'an empty merge bomb',
      `a0: &a0 {}\n${levels((n, a) => `a${n}: &a${n} {<<: [${a}, ${a}, ${a}]}`)}`,
    ],
    ['a cycle', 'launch: &a {env: *a}'],
    ['a merge cycle', 'launch: &a {<<: *a}'],
    ['deep nesting', `launch: ${'['.repeat(20_000)}${']'.repeat(20_000)}`],
    ['a long text many times', `a: &a ${'x'.repeat(500_000)}\nb: [${'*a, '.repeat(90)}]`],
  ])('%s', async (_, content) => {
    expect((await failure(read(content))).message).toContain('nests too deeply');
  });

  test('a file over 1 MiB', async () => {
    expect((await failure(read('#'.repeat(2 ** 20 + 1)))).message).toContain('larger than 1 MiB');
  });
});

test('any text gives a config or an invalid-config error', async () => {
  const { place, write } = scratch();
  const pieces =
    'launch|env|agents|layouts|tabs|panes|split|name|: |:\n  |\n|- |[|]|{|}|,|&a |*a|<<|"|1|~|? |!|#|x'.split(
      '|',
    );
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...pieces), { maxLength: 14 }), async (parts) => {
      write(USER, parts.join(''));
      const outcome = await loadConfig(place).then(
        () => 'read',
        (error) => error.code ?? error.stack,
      );
      expect(['read', 'invalid-config']).toContain(outcome);
    }),
    { seed: 5, numRuns: 300 },
  );
});
