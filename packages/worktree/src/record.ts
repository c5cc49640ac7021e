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
export interface BeforeAdding {
  /** The commit that the worktree started at. */
  commit: string;
  newBranch: boolean;
  /** The nearest directory on its path that existed. */
  ancestor: string;
}

/** The proof that spawn-ai made a worktree. Git deletes it with the worktree. */
export interface WorktreeRecord extends Included {
  version: 1;
  branch: string;
  /** How many launches were given the worktree and have not failed. */
  launches: number;
  origin: BeforeAdding;
  /** The links to make. It is set until links and copies are all in place. */
  pendingLinks?: string[];
}

/** Our directory inside a worktree's admin directory. */
export function recordDir(adminDir: string): string {
  return join(adminDir, 'spawn-ai');
}

/** A worktree's record; none when it is not ours, or is of a format that this release cannot judge. */
export function readRecord(adminDir: string | undefined): WorktreeRecord | undefined {
  if (adminDir === undefined) return undefined;
  try {
    const record: WorktreeRecord = JSON.parse(
      tryRead(join(recordDir(adminDir), 'mark.json')) ?? '',
    );
    return record.version === 1 ? record : undefined;
  } catch {
    return undefined;
  }
}

/** Stores a worktree's record. */
export function writeRecord(adminDir: string, record: WorktreeRecord): void {
  try {
    mkdirSync(recordDir(adminDir), { recursive: true });
    writeAtomically(join(recordDir(adminDir), 'mark.json'), JSON.stringify(record), 0o666);
  } catch (error) {
    throw storageError(adminDir, 'The worktree is recorded there.', error);
  }
}
