import { dirname, join, resolve } from 'node:path';
import { tryRead } from '@spawn-ai/core/internal';
import { realPath, tryLstat } from './paths.js';

/** The branch checked out at a directory, read without git; none when detached or outside a repository. */
export function currentBranch(directory: string): string | undefined {
  let root = realPath(resolve(directory));
  if (!tryLstat(root)) return undefined;
  while (!tryLstat(join(root, '.git'))) {
    if (dirname(root) === root) return undefined;
    root = dirname(root);
  }
  const gitDir = /^gitdir: (.+)/.exec(tryRead(join(root, '.git')) ?? '')?.[1] ?? '.git';
  const branch = /^ref: refs\/heads\/(.+)/.exec(tryRead(resolve(root, gitDir, 'HEAD')) ?? '')?.[1];
  // A reftable repository keeps only this placeholder in HEAD.
  return branch === '.invalid' ? undefined : branch;
}
