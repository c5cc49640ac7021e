import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { storageError, tryRead, writeAtomically } from '@spawn-ai/core/internal';

/** What a new worktree was given besides its tracked files. */
export interface Included {
  /** The checkout that the copies came from. */
  source: string;
  patterns: string[];
  /** The size and time of each copy and link, by its path in the worktree. */
  stamps: [file: string, stamp: string][];
}

/** What the repository was like before a worktree was added. */
export interface Origin {
  /** The commit that the worktree started at. */
  commit: string;
  newBranch: boolean;
  /** The nearest directory on its path that existed. */
  ancestor: string;
}

/** The proof that spawn-ai made a worktree. Git deletes it with the worktree. */
export interface Mark extends Included {
  version: 1;
  branch: string;
  /** How many launches were given the worktree and have not failed. */
  launches: number;
  origin: Origin;
  /** The links to make. It is set until links and copies are all in place. */
  pendingLinks?: string[];
}

/** Our directory inside a worktree's admin directory. */
export function markDir(adminDir: string): string {
  return join(adminDir, 'spawn-ai');
}

/** A worktree's mark; none when it is not ours, or is of a format that this release cannot judge. */
export function readMark(adminDir: string | undefined): Mark | undefined {
  if (adminDir === undefined) return undefined;
  try {
    const mark: Mark = JSON.parse(tryRead(join(markDir(adminDir), 'mark.json')) ?? '');
    return mark.version === 1 ? mark : undefined;
  } catch {
    return undefined;
  }
}

/** Stores a worktree's mark. */
export function writeMark(adminDir: string, mark: Mark): void {
  try {
    mkdirSync(markDir(adminDir), { recursive: true });
    writeAtomically(join(markDir(adminDir), 'mark.json'), JSON.stringify(mark), 0o666);
  } catch (error) {
    throw storageError(adminDir, 'The worktree is recorded there.', error);
  }
}
