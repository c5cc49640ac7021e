import { lstatSync } from 'node:fs';

/** True for a directory that only this user can enter. Once ours has been removed, another user can make it. */
export function isPrivateDirectory(path: string): boolean {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return !!stats?.isDirectory() && stats.uid === process.getuid?.() && !(stats.mode & 0o077);
}
