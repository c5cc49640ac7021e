import type { CommandRequest, OnExit } from '@spawn-ai/core';
import type { ConfigOptions } from '../settings.js';

/** Values for `{{KEY}}`, by key. */
export type Variables = Readonly<Record<string, string>>;

/** What to start, and where. It needs `argv`, `agent`, or a prompt for the config's `launch.agent`. */
export interface LaunchRequest extends Omit<CommandRequest, 'argv'>, ConfigOptions {
  /** The program and its arguments; with `agent`, extra arguments for that agent. */
  argv?: readonly string[];
  /** An agent's prompt, or else the last argument. */
  prompt?: string;
  /** A method or its alias. The default is `SPAWN_AI_METHOD`, else the config's, else `auto`. */
  method?: string;
  /** A built-in agent, or a preset from the config. */
  agent?: string;
  /** The agent's model. */
  model?: string;
  /** The agent answers once and exits. */
  headless?: boolean;
  /** The agent continues its latest session, or the one with this id. */
  resume?: boolean | string;
  /** The agent skips its permission questions. */
  yolo?: boolean;
  /** Fills `{{KEY}}` in the prompt, the name, the title and the worktree's branch. */
  vars?: Variables;
  /** Runs in this branch's git worktree. `true` derives a new branch from the prompt. */
  worktree?: string | boolean;
  /** Where the worktree's branch starts, if it is new. The default is `HEAD`. */
  base?: string;
  /** Runs in tmux on this machine, reached with ssh. `cwd` is then a path there. */
  host?: string;
}

/** What a launch would do. */
export interface LaunchPlan {
  name: string;
  /** The method's long name. */
  method: string;
  /** Why it is this method. */
  why: string;
  argv: string[];
  cwd: string;
  /** The names of the variables that the launch sets or removes. */
  env: string[];
  title: string;
  onExit: OnExit;
  agent: string | null;
  host: string | null;
  worktree: { branch: string; path: string; exists: boolean } | null;
  notices: string[];
}
