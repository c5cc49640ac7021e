import { realpathSync, statSync } from 'node:fs';

const MAX_BYTES = 256 * 1024 * 1024;

/**
 * Whether a path that a sandboxed agent has named, or could replace, may be read on its behalf: a
 * plain file of a sane size, in a place that is its own.
 */
export function mayRead(path: string, roots: readonly string[]): boolean {
  try {
    const real = realpathSync(path);
    const stats = statSync(real);
    return (
      stats.isFile() &&
      stats.size <= MAX_BYTES &&
      roots.some((root) => `${real}/`.startsWith(`${root}/`))
    );
  } catch {
    return false;
  }
}
