import { shown } from '@spawn-ai/core/internal';
import { type Added, addWorktree } from './add.js';
import { wrapWithSetup } from './commands.js';
import { lossesIn } from './losses.js';
import { type Mark, readMark, writeMark } from './mark.js';
import { cwdIn } from './plan.js';
import {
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

function noticesFor(found: Survey, { branch, base }: WorktreeRequest): string[] {
  const notices: string[] = [];
  if (found.existing && found.path === found.mainPath) {
    notices.push(`branch ${shown(branch)} is in the main checkout, so the tool runs there.`);
  }
  if (base !== undefined && (found.existing || found.start.from !== 'base')) {
    notices.push(`branch ${shown(branch)} exists already, so the base ${shown(base)} is not used.`);
  }
  return notices;
}

async function removeIfUntouched(repository: Repository, added: Added, mark: Mark) {
  const checkouts = await listCheckouts(repository);
  const checkout = checkouts.find((one) => one.adminDir === added.adminDir);
  if (checkout?.branch !== mark.branch) return;
  const losses = await lossesIn(checkout, mark, {
    repository,
    checkouts,
    safeCommit: added.commit,
  });
  if (losses.length === 0) await added.remove();
}

/** Makes the planned worktree, or takes the one that is there by now. */
export async function createWorktree({ request }: WorktreePlan): Promise<Worktree> {
  const { branch, settings } = request;
  const repository = await findRepository(request);
  const { found, added } = await withRepositoryLock(repository, async () => {
    const found = await survey(repository, request);
    if (!found.existing) return { found, added: await addWorktree(repository, branch, found) };
    countLaunch(found.existing.adminDir, +1);
    return { found, added: undefined };
  });
  const { path, mainPath } = found;
  const adminDir = added?.adminDir ?? found.existing?.adminDir;
  const ours = adminDir !== undefined && readMark(adminDir) !== undefined;

  let undone: Promise<void> | undefined;
  const undo = async () => {
    const mark = countLaunch(adminDir, -1);
    if (added && mark?.launches === 0) await removeIfUntouched(repository, added, mark);
  };
  return {
    path,
    cwd: cwdIn(path, repository),
    notices: [...noticesFor(found, request), ...(added?.notices ?? [])],
    wrap: (argv) =>
      ours ? wrapWithSetup(argv, settings.setup ?? [], adminDir, { path, branch, mainPath }) : argv,
    // Cleaning up must not hide the error that led here.
    undo: () => (undone ??= withRepositoryLock(repository, undo).catch(() => {})),
  };
}
