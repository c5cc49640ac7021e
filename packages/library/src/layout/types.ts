import type { Layout } from '@spawn-ai/config';
import type { Run } from '@spawn-ai/core';
import type { LaunchPlan, LaunchRequest } from '../launch/types.js';

type Shared = 'cwd' | 'env' | 'vars' | 'worktree' | 'base' | 'login' | 'signal';

/** Which layout to open, and where. */
export interface UpRequest extends Pick<LaunchRequest, Shared | 'config' | 'approve'> {
  /** A name from the config, a YAML file's path, or the layout. The default is the config's only one, or `default`. */
  layout?: string | Layout;
  /** Chooses the terminal, and whether the layout gets a session, a window or just tabs. */
  method?: string;
  /** Fills `{{prompt}}`. Where the layout never uses that, it goes to each agent that has no prompt. */
  prompt?: string;
  /** Goes over the layout's `on_exists`. The default is `switch`. */
  onExists?: 'switch' | 'new' | 'kill';
}

/** A layout that is up. */
export interface UpResult {
  name: string;
  /** It was up already, and nothing was started. */
  existed: boolean;
  /** One for each pane, in the order of opening. */
  runs: Run[];
  /** The pane that has the focus, or would have it. */
  focus: Run;
  /** The method left the focus where it was. */
  background: boolean;
  /** It has a session of its own, which `focus.attach()` shows. */
  session: string | null;
}

/** What `up` would do for one pane. */
export interface PanePlan extends LaunchPlan {
  tab: string;
  /** Its share of the pane that it splits. */
  size: string | null;
}

/** Which layout to close. */
export interface DownRequest extends Pick<LaunchRequest, 'cwd' | 'config'> {
  /** As for `up`. The default is every layout that is up for this directory. */
  layout?: string | Layout;
  /** Only the one that is up in this branch's worktree. */
  worktree?: string;
}
