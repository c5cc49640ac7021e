import { constants, lstatSync, mkdirSync, readlinkSync, statSync, symlinkSync } from 'node:fs';
import { copyFile, rename, rm, utimes } from 'node:fs/promises';
import { dirname, isAbsolute, join, normalize, resolve } from 'node:path';
import { type Environment, SpawnError } from '@spawn-ai/core';
import { printable, quoted, reasonOf } from '@spawn-ai/core/internal';
import { isInside, realPath, sameContent, tryLstat } from './paths.js';
import { ignoredAmong, matchingFiles } from './patterns.js';
import type { Included } from './record.js';
import { firstFew } from './wording.js';

/** What to give a new worktree. Copies come from `source`, and links lead into `mainPath`. */
export interface IncludeRequest {
  source: string;
  patterns: string[];
  mainPath: string;
  links: string[];
}

/** The configured links as plain relative paths. */
export function checkLinks(links: readonly string[] = []): string[] {
  return links.map((link) => {
    const path = normalize(link).replace(/\/$/, '');
    if (!isAbsolute(link) && !/^\.$|(^|\/)(\.\.|\.git)(\/|$)|\0/i.test(path)) return path;
    throw new SpawnError(
      'invalid-config',
      `worktree.symlink ${quoted(link)} is not inside the checkout. Use a relative path such as "node_modules".`,
    );
  });
}

/** Changes whenever the file is written. */
export function stampOf(path: string): string | undefined {
  const entry = tryLstat(path);
  return entry && `${entry.size} ${entry.mtimeMs}`;
}

/** Makes a file's directories. False when its place is taken, or lies behind a link. */
function makeRoom(file: string, source: string, root: string): boolean {
  let directory = '';
  for (const part of file.split('/').slice(0, -1)) {
    directory = join(directory, part);
    const entry = tryLstat(join(root, directory));
    if (entry && !entry.isDirectory()) return false;
    if (!entry) mkdirSync(join(root, directory), statSync(join(source, directory)).mode | 0o700);
  }
  return !tryLstat(join(root, file));
}

async function copy(file: string, source: string, root: string): Promise<void> {
  const [from, to] = [join(source, file), join(root, file)];
  const entry = lstatSync(from);
  if (entry.isSymbolicLink()) {
    const target = readlinkSync(from);
    const absolute = resolve(dirname(from), target);
    symlinkSync(isInside(absolute, source) ? target : absolute, to);
  } else {
    // An interrupted copy must not pass for the file.
    const draft = join(dirname(to), '.spawn-ai-copy');
    await rm(draft, { force: true });
    await copyFile(from, draft, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
    await utimes(draft, entry.atime, entry.mtime);
    await rename(draft, to);
  }
}

async function filesToCopy({ source, patterns, links }: IncludeRequest, env: Environment) {
  const context = { cwd: source, env };
  const matches = await matchingFiles(context, patterns);
  const files = matches.filter((file) => !links.some((link) => isInside(file, link)));
  return [...(await ignoredAmong(context, files))].filter((file) => !file.endsWith('/'));
}

function isInPlace(from: string, to: string, linked: boolean): boolean {
  return linked ? realPath(from) === realPath(to) : sameContent(from, to);
}

/** Links and copies into a new worktree. It replaces nothing, and writes through no link. */
export async function include(
  inclusion: IncludeRequest,
  root: string,
  env: Environment,
): Promise<{ included: Included; notices: string[] }> {
  const { source, patterns, mainPath, links } = inclusion;
  const absent = links.filter((link) => !tryLstat(join(mainPath, link)));
  const made: string[] = [];
  const blocked: string[] = [];
  for (const file of [...new Set(links), ...(await filesToCopy(inclusion, env))]) {
    if (absent.includes(file)) continue;
    const linked = links.includes(file);
    try {
      const from = linked ? mainPath : source;
      if (!makeRoom(file, from, root)) {
        (isInPlace(join(from, file), join(root, file), linked) ? made : blocked).push(file);
        continue;
      }
      if (linked) symlinkSync(realPath(join(mainPath, file)), join(root, file));
      else await copy(file, source, root);
      made.push(file);
    } catch (cause) {
      throw new SpawnError(
        'worktree-failed',
        `cannot put ${quoted(file)} into the worktree: ${printable(reasonOf(cause))}. Fix that, or leave it out of .worktreeinclude and the config.`,
        { cause },
      );
    }
  }

  const ignored = await ignoredAmong({ cwd: root, env }, made);
  const exposed = made.filter((file) => !ignored.has(file));
  const notices = [
    absent.length > 0 && `not linked, as the main checkout has no ${firstFew(absent)}.`,
    blocked.length > 0 && `left out, as the branch has something in the way: ${firstFew(blocked)}.`,
    exposed.length > 0 &&
      `git does not ignore ${firstFew(exposed)} in the worktree, so it could be committed. Add it to .gitignore, with no slash at the end.`,
  ].filter((notice) => notice !== false);
  const stamps = made.map((file): [string, string] => [file, stampOf(join(root, file)) ?? '']);
  return { included: { source, patterns, stamps }, notices };
}
