import type { Environment } from '@spawn-ai/core';

/** Where worktrees go, and what a new one needs. */
export interface WorktreeSettings {
  /** A template with `{{repo}}` and `{{branch}}`. The default is `../{{repo}}-{{branch}}`. */
  path?: string;
  /** Ignored files to copy, in gitignore syntax, like `.worktreeinclude`. */
  copy?: string[];
  /** Directories of the main checkout to link to. */
  symlink?: string[];
  /** Shell commands that run once, before the first tool. */
  setup?: string[];
  /** Shell commands that run before the worktree is removed. */
  teardown?: string[];
}

/** The worktree that a launch asks for. */
export interface WorktreeRequest {
  /** The caller's directory, anywhere in the repository. */
  cwd: string;
  branch: string;
  /** Where a new branch starts. The default is the caller's `HEAD`. */
  base?: string;
  settings: WorktreeSettings;
  env: Environment;
}

/** A checked request. */
export interface WorktreePlan {
  branch: string;
  /** The worktree's root. */
  path: string;
  /** The caller's subdirectory inside the worktree where it exists there, else its root. */
  cwd: string;
  /** The worktree is there already. */
  exists: boolean;
  request: WorktreeRequest;
}

/** A worktree that is ready for a launch. */
export interface Worktree {
  path: string;
  cwd: string;
  /** What the user should be told. */
  notices: string[];
  /** The argv that runs the pending set-up commands and then execs `argv`; with none, `argv` itself. */
  wrap(argv: string[]): string[];
  /** For a launch that failed: removes a new worktree and branch, unless they are in use or hold work. Never rejects. */
  undo(): Promise<void>;
}

/** Options of `pruneWorktrees`. */
export interface PruneWorktreesOptions {
  /** Any directory of the repository. */
  cwd: string;
  env: Environment;
  /** The directories of live runs. */
  liveDirectories: string[];
  /** Shell commands to run in each worktree before it goes. */
  teardown: string[];
  /** Only reports. */
  dryRun?: boolean;
}

/** What became of each worktree that spawn-ai made. */
export interface PruneWorktreesResult {
  removed: { path: string; branch: string }[];
  kept: { path: string; branch: string; reason: string }[];
}
