import { chmodSync, existsSync, readdirSync, readlinkSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { failure, project, put, read } from './support/project.js';

const extrasIn = ({ gitIn }, path) =>
  gitIn(path, 'ls-files', '-z', '--others').split('\0').filter(Boolean);

describe('copies', () => {
  test('are the ignored files that .worktreeinclude or the config names', async () => {
    const app = project({
      '.gitignore': '.env*\n*.key\nlocal/\nbuild/\n',
      '.worktreeinclude': '# secrets\n.env*\n!.env.prod\n/*.key\nnotes.txt\nREADME\n',
    });
    const wanted = ['.env', ':a *\n한.key', 'api/.env.test', 'local/deep/db'];
    const others = ['.env.prod', 'api/deep.key', 'build/out', 'notes.txt', 'README'];
    put(app.root, Object.fromEntries([...wanted, ...others].map((file) => [file, file])));
    const { path, notices } = await app.create('topic', { settings: { copy: ['./local/'] } });
    expect(extrasIn(app, path)).toEqual(wanted);
    expect(wanted.map((file) => read(path, file))).toEqual(wanted);
    expect(read(path, 'README')).toBe('hello\n');
    expect(notices).toEqual([]);
  });

  test('keep their modes, and so do their directories', async () => {
    const { create, root } = project({ '.gitignore': 'local/' });
    const modes = { 'local/key': 0o600, 'local/run': 0o775, 'local/fixed': 0o444, local: 0o700 };
    put(root, { 'local/key': '', 'local/run': '', 'local/fixed': '' });
    for (const [file, mode] of Object.entries(modes)) chmodSync(join(root, file), mode);
    const { path } = await create('topic', { settings: { copy: ['local'] } });
    const copied = Object.keys(modes).map((file) => statSync(join(path, file)).mode & 0o777);
    expect(copied).toEqual(Object.values(modes));
  });

  test('of links lead to the same content, wherever the worktree is', async () => {
    const { create, root, parent } = project({ '.gitignore': '*.link' });
    put(parent, { elsewhere: 'outside' });
    symlinkSync('README', join(root, 'in.link'));
    symlinkSync('../elsewhere', join(root, 'out.link'));
    const settings = { copy: ['*.link'], path: '../trees/{{branch}}' };
    const { path } = await create('topic', { settings });
    expect(readlinkSync(join(path, 'in.link'))).toBe('README');
    expect(read(path, 'out.link')).toBe('outside');
  });

  test('are made once, and never from another worktree inside the checkout', async () => {
    const app = project({ '.gitignore': '.env\n.trees/\n' });
    put(app.root, { '.env': 'first' });
    const settings = { copy: ['*'], path: '.trees/{{branch}}' };
    await app.create('one', { settings });
    put(app.root, { '.env': 'second' });
    expect(read((await app.create('one', { settings })).path, '.env')).toBe('first');
    expect(extrasIn(app, (await app.create('two', { settings })).path)).toEqual(['.env']);
  });

  test('are announced when the branch does not ignore them', async () => {
    const { create, root, first, commit } = project();
    commit(root, { '.gitignore': '.env' });
    put(root, { '.env': 'A=1' });
    const { notices } = await create('old', { base: first, settings: { copy: ['.env'] } });
    expect(notices).toEqual([expect.stringMatching(/does not ignore ".env"/)]);
  });
});

describe('.worktreeinclude', () => {
  const text = 'é.env\n# a comment\n\nb.env\n';
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');

  test.each(
    Object.entries({
      'a byte-order mark': `\ufeff${text}`,
      CRLF: text.replaceAll('\n', '\r\n'),
      'stray blanks': text.replaceAll('\n', ' \t\n  '),
      'UTF-16LE': utf16,
      'UTF-16BE': Buffer.from(utf16).swap16(),
    }),
  )('may have %s', async (_, content) => {
    const app = project({ '.gitignore': '*.env' });
    put(app.root, { '.worktreeinclude': content, 'é.env': '', 'b.env': '', 'c.env': '' });
    const copied = extrasIn(app, (await app.create('topic')).path);
    expect(copied).toEqual(['b.env', 'é.env']);
  });

  test.each([Buffer.from(text, 'latin1'), 'a\0b', 'a\n'.repeat(40_000)])(
    'is refused when it cannot be read (%#)',
    async (content) => {
      const { plan, root } = project();
      put(root, { '.worktreeinclude': content });
      await expect(plan('topic')).rejects.toEqual(failure('invalid-config', /\.worktreeinclude/));
    },
  );
});

describe('links', () => {
  test('lead into the main checkout, also from another worktree', async () => {
    const { create, root } = project({ '.gitignore': 'deps\n' });
    put(root, { 'deps/lib': '', 'web/deps/lib': '' });
    const settings = { symlink: ['deps/', './web/deps'], copy: ['deps'] };
    const one = await create('one', { settings });
    const two = await create('two', { settings, cwd: one.path });
    for (const { path, notices } of [one, two]) {
      expect(readlinkSync(join(path, 'deps'))).toBe(join(root, 'deps'));
      expect(readlinkSync(join(path, 'web/deps'))).toBe(join(root, 'web/deps'));
      expect(notices).toEqual([]);
    }
  });

  test('that are absent, tracked or not ignored are announced', async () => {
    const { create, root } = project({ '.gitignore': 'deps/\n', 'src/a.ts': '' });
    put(root, { 'deps/lib': '' });
    const { notices } = await create('topic', { settings: { symlink: ['nope', 'src', 'deps'] } });
    expect(notices).toEqual([
      expect.stringMatching(/has no "nope"/),
      expect.stringMatching(/in the way: "src"/),
      expect.stringMatching(/does not ignore "deps".*no slash/),
    ]);
  });
});

describe('nothing is written outside the worktree', () => {
  test('for a link that leaves the checkout', async () => {
    const { plan, sandbox } = project();
    for (const link of ['..', '../x', 'a/../../x', sandbox.home, '.', '', '.git/hooks']) {
      await expect(plan('topic', { settings: { symlink: [link] } })).rejects.toEqual(
        failure('invalid-config', /not inside the checkout/),
      );
    }
  });

  test('for a pattern that leaves the checkout', async () => {
    const app = project({ '.gitignore': 'secret', '.worktreeinclude': '../secret\n../*\n' });
    put(app.parent, { secret: '' });
    const settings = { copy: [join(app.parent, 'secret')], path: '../trees/{{branch}}' };
    const { path } = await app.create('topic', { settings });
    expect(extrasIn(app, path)).toEqual([]);
    expect(readdirSync(join(path, '..'))).toEqual(['topic']);
  });

  test('through links that the branch has', async () => {
    const { create, root, sandbox, git } = project({ '.gitignore': '.env\nconf\n' });
    const outside = sandbox.mkdir('outside');
    git('switch', '-c', 'linked');
    symlinkSync(outside, join(root, 'conf'));
    symlinkSync(join(outside, 'new'), join(root, '.env'));
    git('add', '--force', 'conf', '.env');
    git('commit', '-m', 'Add links');
    git('switch', 'main');
    put(root, { '.env': '', 'conf/key': '', 'conf/deps/lib': '' });
    const settings = { copy: ['.env', 'conf'], symlink: ['conf/deps'] };
    const { notices } = await create('linked', { settings });
    expect(readdirSync(outside)).toEqual([]);
    expect(notices).toEqual([
      expect.stringMatching(/way: "conf\/deps"/),
      expect.stringMatching(/way: "conf\/key", ".env"/),
    ]);
  });

  test('through a link that we have just made', async () => {
    const { create, root } = project({ '.gitignore': 'deps' });
    const one = await create('one');
    put(root, { 'deps/lib': '' });
    put(one.path, { 'deps/own': '' });
    await create('two', { cwd: one.path, settings: { symlink: ['deps'], copy: ['own'] } });
    expect(existsSync(join(root, 'deps/own'))).toBe(false);
  });
});
