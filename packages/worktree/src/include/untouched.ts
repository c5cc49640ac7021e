import type { Stats } from 'node:fs';
import { join } from 'node:path';
import { tryLstat } from '../paths.js';
import { recordDir, type WorktreeRecord } from '../state/record.js';

const stamp = ({ size, mtimeMs }: Stats) => `${size} ${mtimeMs}`;

/** Changes whenever the file is written. */
export function stampOf(path: string): string | undefined {
  const entry = tryLstat(path);
  return entry && stamp(entry);
}

/** Tells whether a file of a worktree is still as we copied it, or as its set-up left it. */
export function untouchedIn(root: string, adminDir: string, record: WorktreeRecord | undefined) {
  const stamps = new Map(record?.stamps);
  const endOf = (attempt: number) => tryLstat(join(recordDir(adminDir), `setup-${attempt}.ended`));
  const setUpAt = Math.max(0, ...(record?.cleanSetups ?? []).map((n) => endOf(n)?.ctimeMs ?? 0));
  return (file: string): boolean => {
    // A name that is not UTF-8 leads nowhere.
    const entry = tryLstat(`${root}/${file}`);
    if (!entry) return false;
    if (entry.ctimeMs < setUpAt || stamps.get(file) === stamp(entry)) return true;
    return !!record?.trees?.some(([tree, at]) => entry.ctimeMs < at && file.startsWith(`${tree}/`));
  };
}
