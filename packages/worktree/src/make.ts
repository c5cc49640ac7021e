// An entry of its own, so that a bundle can load this late.
export { unusedBranch } from './git/branch-names.js';
export { planWorktree } from './make/plan.js';
export { useWorktree } from './make/use.js';
