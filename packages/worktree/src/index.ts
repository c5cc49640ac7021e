export { branchFromPrompt, unusedBranch } from './branch-names.js';
export { createWorktree } from './create.js';
export { currentBranch } from './current-branch.js';
export { planWorktree } from './plan.js';
export { pruneWorktrees } from './prune.js';
export type {
  PruneWorktreesOptions,
  PruneWorktreesResult,
  Worktree,
  WorktreePlan,
  WorktreeRequest,
  WorktreeSettings,
} from './types.js';
