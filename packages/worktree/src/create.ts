import { quoted } from '@spawn-ai/core/internal';
import { addWorktree, fillWorktree, undoAdd } from './add.js';
import { wrapWithSetup } from './commands.js';
import { lossesIn } from './losses.js';
import { cwdIn } from './plan.js';
import { readRecord, type WorktreeRecord, writeRecord } from './record.js';
import {
  type Checkout,
  findRepository,
  listCheckouts,
  type Repository,
  withRepositoryLock,
} from './repository.js';
import { findTarget, type Target } from './target.js';
import type { Worktree, WorktreePlan, WorktreeRequest } from './types.js';

function countLaunch(adminDir: string | undefined, change: number): WorktreeRecord | undefined {
  const record = readRecord(adminDir);
  if (!record || !adminDir) return undefined;
  record.launches += change;
  writeRecord(adminDir, record);
  return record;
}

async function reuse(repository: Repository, { path, adminDir }: Checkout, mainPath: string) {
  // The launch that made it may have been killed half-way.
  const notices = adminDir
    ? await fillWorktree({ cwd: path, env: repository.env }, adminDir, mainPath)
    : [];
  countLaunch(adminDir, +1);
  return { adminDir, notices };
}

function noticesFor(found: Target, { branch, base }: WorktreeRequest): string[] {
  const notices: string[] = [];
  if (found.existing && found.path === found.mainPath) {
    notices.push(`branch ${quoted(branch)} is in the main checkout, so the tool runs there.`);
  }
  if (base !== undefined && (found.existing || found.start.from !== 'base')) {
    notices.push(
      `branch ${quoted(branch)} exists already, so the base ${quoted(base)} is not used.`,
    );
  }
  return notices;
}

async function removeIfUntouched(repository: Repository, adminDir: string, record: WorktreeRecord) {
  const checkouts = await listCheckouts(repository);
  const checkout = checkouts.find((one) => one.adminDir === adminDir);
  if (checkout?.branch !== record.branch) return;
  const losses = await lossesIn(checkout, record, {
    repository,
    checkouts,
    safeCommit: record.origin.commit,
  });
  if (losses.length === 0) await undoAdd(repository, checkout.path, record.branch, record.origin);
}

/** Makes the planned worktree, or takes the one that is there by now. */
export async function createWorktree({ request }: WorktreePlan): Promise<Worktree> {
  const { branch, settings } = request;
  const repository = await findRepository(request);
  const { found, adminDir, notices } = await withRepositoryLock(repository, async () => {
    const found = await findTarget(repository, request);
    const ready = found.existing
      ? await reuse(repository, found.existing, found.mainPath)
      : await addWorktree(repository, branch, found);
    return { found, ...ready };
  });
  const { path, mainPath } = found;
  const ours = adminDir !== undefined && readRecord(adminDir) !== undefined;

  let undone: Promise<void> | undefined;
  const undo = async () => {
    const record = countLaunch(adminDir, -1);
    if (ours && record?.launches === 0) await removeIfUntouched(repository, adminDir, record);
  };
  return {
    path,
    cwd: cwdIn(path, repository),
    notices: [...noticesFor(found, request), ...notices],
    wrap: (argv) =>
      ours ? wrapWithSetup(argv, settings.setup ?? [], adminDir, { path, branch, mainPath }) : argv,
    // Cleaning up must not hide the error that led here.
    undo: () => (undone ??= withRepositoryLock(repository, undo).catch(() => {})),
  };
}
