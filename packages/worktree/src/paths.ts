import { lstatSync, readFileSync, realpathSync, rmdirSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** The path with its links resolved, as far as it exists. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

/** True for `directory` itself and for everything below it. */
export function isInside(path: string, directory: string): boolean {
  return path === directory || path.startsWith(join(directory, '/'));
}

/** What is at a path, without following a last link. */
export function tryLstat(path: string): Stats | undefined {
  try {
    return lstatSync(path);
  } catch {
    return undefined;
  }
}

/** True for two regular files with the same bytes. */
export function sameContent(one: string, other: string): boolean {
  const [first, second] = [tryLstat(one), tryLstat(other)];
  if (!first?.isFile() || !second?.isFile() || first.size !== second.size) return false;
  return readFileSync(one).equals(readFileSync(other));
}

/** True for a directory and for a link to one. */
export function isDirectory(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The path itself or the nearest of its ancestors that exists. */
export function nearestExisting(path: string): string {
  return tryLstat(path) ? path : nearestExisting(dirname(path));
}

/** Removes the empty directories from `path` up to `ancestor`, which stays. */
export function removeEmptyUpTo(path: string, ancestor: string): void {
  for (let next = path; next !== ancestor && isInside(next, ancestor); next = dirname(next)) {
    try {
      rmdirSync(next);
    } catch {
      // It is gone already, or it holds something.
    }
  }
}
