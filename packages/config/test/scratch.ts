import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export const USER = 'home/.config/spawn-ai/config.yaml';
export const PROJECT = 'repo/.spawn-ai.yaml';

/** A home and a repository that go when the test ends. */
export function scratch(files = {}) {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'sa-config-')));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  const path = (name) => join(dir, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
    return path(name);
  };
  for (const name of ['home', 'repo/.git']) mkdirSync(path(name), { recursive: true });
  for (const [name, content] of Object.entries(files)) write(name, content);
  const env = { HOME: path('home') };
  return { dir, path, write, env, place: { cwd: path('repo'), env } };
}

/** The error with which a call rejects. */
export function failure(promise) {
  return promise.then(
    (value) => Promise.reject(new Error(`expected a failure, got ${JSON.stringify(value)}`)),
    (error) => error,
  );
}
