import { quoted } from '@spawn-ai/core/internal';
import { addWorktree, fillWorktree, takeBack } from './add.js';
import { wrapWithSetup } from './commands.js';
import { lossesIn } from './losses.js';
import { type Mark, readMark, writeMark } from './mark.js';
import { cwdIn } from './plan.js';
import {
  type Checkout,
  findRepository,
  listCheckouts,
  type Repository,
  withRepositoryLock,
} from './repository.js';
import { type Survey, survey } from './survey.js';
import type { Worktree, WorktreePlan, WorktreeRequest } from './types.js';

function countLaunch(adminDir: string | undefined, change: number): Mark | undefined {
  const mark = readMark(adminDir);
  if (!mark || !adminDir) return undefined;
  mark.launches += change;
  writeMark(adminDir, mark);
  return mark;
}

async function reuse(repository: Repository, { path, adminDir }: Checkout, mainPath: string) {
  // The launch that made it may have been killed half-way.
  const notices = adminDir
    ? await fillWorktree({ cwd: path, env: repository.env }, adminDir, mainPath)
    : [];
  countLaunch(adminDir, +1);
  return { adminDir, notices };
}

function noticesFor(found: Survey, { branch, base }: WorktreeRequest): string[] {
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

async function removeIfUntouched(repository: Repository, adminDir: string, mark: Mark) {
  const checkouts = await listCheckouts(repository);
  const checkout = checkouts.find((one) => one.adminDir === adminDir);
  if (checkout?.branch !== mark.branch) return;
  const losses = await lossesIn(checkout, mark, {
    repository,
    checkouts,
    safeCommit: mark.origin.commit,
  });
  if (losses.length === 0) await takeBack(repository, checkout.path, mark.branch, mark.origin);
}

/** Makes the planned worktree, or takes the one that is there by now. */
export async function createWorktree({ request }: WorktreePlan): Promise<Worktree> {
  const { branch, settings } = request;
  const repository = await findRepository(request);
  const { found, adminDir, notices } = await withRepositoryLock(repository, async () => {
    const found = await survey(repository, request);
    const ready = found.existing
      ? await reuse(repository, found.existing, found.mainPath)
      : await addWorktree(repository, branch, found);
    return { found, ...ready };
  });
  const { path, mainPath } = found;
  const ours = adminDir !== undefined && readMark(adminDir) !== undefined;

  let undone: Promise<void> | undefined;
  const undo = async () => {
    const mark = countLaunch(adminDir, -1);
    if (ours && mark?.launches === 0) await removeIfUntouched(repository, adminDir, mark);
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
