import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { getConfigValue, setConfigValue } from '@spawn-ai/config/with-yaml';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failure, PROJECT, scratch, USER } from './scratch.js';

async function edited(content, key, value) {
  const { place } = scratch({ [USER]: content });
  return readFileSync(await setConfigValue(key, value, place), 'utf8');
}

describe('get', () => {
  test('gives a value, a section, everything, or undefined', async () => {
    const { place } = scratch({ [USER]: 'launch: {env: {a.b: 1}}\nworktree: {copy: [x, y]}' });
    expect(await getConfigValue('launch.env.a.b', place)).toBe('1');
    expect(await getConfigValue('worktree.copy.1', place)).toBe('y');
    expect(await getConfigValue('worktree', place)).toEqual({ copy: ['x', 'y'] });
    expect(Object.keys(await getConfigValue(undefined, place))).toEqual(['launch', 'worktree']);
    expect(await getConfigValue('launch.env.toString', place)).toBeUndefined();
  });

  test('tells a mistyped or unapproved key from one that is not set', async () => {
    const { place } = scratch({ [PROJECT]: 'notify: x' });
    expect((await failure(getConfigValue('launch.metod', place))).message).toBe(
      'spawn-ai: launch.metod: unknown key. Did you mean "method"?',
    );
    expect((await failure(getConfigValue('notify', place))).code).toBe('needs-approval');
  });
});

describe('set', () => {
  const COMMENTED = `# top

launch:
    # above
    method: t-w # beside
    env:
        ZIP: 007
        BIG: 12345678901234567890123
        EMPTY:
        Q: 'quoted'

worktree:
    copy: [.env, .envrc] # flow
    setup:
        - npm ci # item

# end
`;

  test('changes the one value, and no comment, spelling or indentation', async () => {
    expect(await edited(COMMENTED, 'launch.method', 'd')).toBe(COMMENTED.replace('t-w', 'd'));
    expect(await edited(COMMENTED, 'worktree.setup.1', 'make')).toBe(
      COMMENTED.replace('# item', '# item\n        - make'),
    );
  });

  test.each([
    ['# only a comment\n', /# only a comment\n[\s\S]*method: d/],
    ['launch: # beside\n  # method: t\nnotify: x\n', /# beside[\s\S]*# method: t/],
    ['notify: x\r\n', /^notify: x\r\nlaunch:\r\n {2}method: d\r\n$/],
    [Buffer.from('\ufeff# é\nnotify: x\n', 'utf16le'), /^# é\nnotify: x\nlaunch/],
    ['launch:\n  method: [wrong]\n', /^launch:\n {2}method: d\n$/],
  ])('edits %j', async (content, expected) => {
    expect(await edited(content, 'launch.method', 'd')).toMatch(expected);
  });

  test.each([
    ['launch.login', 'true', true],
    ['launch.size', '30%', '30%'],
    ['launch.env.JSON', '{"a": 1}', '{"a": 1}'],
    ['launch.env.V', '1.10', '1.10'],
    ['notify', '[ -n "$X" ] && say a: b # c', '[ -n "$X" ] && say a: b # c'],
    ['notify', 'true', 'true'],
    ['worktree.path', '{{repo}}/{{branch}}', '{{repo}}/{{branch}}'],
    ['worktree.copy', '[.env, 007]', ['.env', '007']],
    ['agents.claude.yolo', 'false', false],
    ['layouts.dev', 'tabs:\n  - name: a\n', { tabs: [{ name: 'a' }] }],
  ])('%s takes %j', async (key, text, value) => {
    const { place } = scratch();
    await setConfigValue(key, text, place);
    expect(await getConfigValue(key, place)).toEqual(value);
  });

  test('any text comes back as it was set', async () => {
    const { place, write } = scratch();
    const unit = fc.constantFrom(...'a1 \t\n\r#:-"\'\\{[&*!|>~%\x1bé\u2028', 'null', '---');
    await fc.assert(
      fc.asyncProperty(
        fc.string({ unit }),
        fc.constantFrom('{env: {A: b}}', '\n  env:\n    A: b # c'),
        async (text, before) => {
          write(USER, `launch: ${before}\n`);
          await setConfigValue('launch.env.A', text, place);
          expect(await getConfigValue('launch.env.A', place)).toBe(text);
        },
      ),
      { seed: 7, numRuns: 100 },
    );
  });

  test.each([
    [COMMENTED, 'launch.on_exit', 'never', 'config.yaml: launch.on_exit: expected one of'],
    [COMMENTED, 'launch.metod', 'd', 'Did you mean "method"?'],
    [COMMENTED, 'notify.x', 'd', 'no keys below it'],
    [COMMENTED, 'worktree.copy', '[a', 'the value for worktree.copy'],
    [COMMENTED, 'worktree.copy.5', 'a', 'the list has 2 items'],
    ['\nnotfy: x\n', 'launch.method', 'd', 'config.yaml:2: notfy'],
    ['launch: [\n', 'launch.method', 'd', 'config.yaml:'],
    ['agents: {a: &a {hooks: true}, b: *a}', 'agents.b.hooks', 'false', 'alias'],
  ])('refusal %# leaves the file as it was', async (content, key, value, words) => {
    const { place, path } = scratch({ [USER]: content });
    expect((await failure(setConfigValue(key, value, place))).message).toContain(words);
    expect(readFileSync(path(USER), 'utf8')).toBe(content);
    expect(readdirSync(dirname(path(USER)))).toEqual(['config.yaml']);
  });

  test("makes a private user file, and a project's at the root of its repository", async () => {
    const { place, path, env } = scratch({ 'repo/sub/file': '' });
    expect(statSync(await setConfigValue('notify', 'x', place)).mode & 0o777).toBe(0o600);
    const inProject = { env, cwd: path('repo/sub'), project: true };
    expect(await setConfigValue('launch.method', 'd', inProject)).toBe(path(PROJECT));
    expect(readFileSync(path(PROJECT), 'utf8')).toBe('launch:\n  method: d\n');
  });

  test('writes through a link, and keeps the mode', async () => {
    const { place, path } = scratch({ 'dotfiles/keep': '' });
    mkdirSync(dirname(path(USER)), { recursive: true });
    symlinkSync('../../../dotfiles/spawn.yaml', path(USER));
    await setConfigValue('notify', 'x', place);
    chmodSync(path(USER), 0o664);
    await setConfigValue('notify', 'y', place);
    expect(lstatSync(path(USER)).isSymbolicLink()).toBe(true);
    expect(readFileSync(path('dotfiles/spawn.yaml'), 'utf8')).toBe('notify: y\n');
    expect(statSync(path(USER)).mode & 0o777).toBe(0o664);
  });

  test('eight at once lose nothing', async () => {
    const { place } = scratch();
    const names = [...'ABCDEFGH'];
    await Promise.all(names.map((name) => setConfigValue(`launch.env.${name}`, 'x', place)));
    expect(Object.keys(await getConfigValue('launch.env', place)).sort()).toEqual(names);
  });
});
