import type { Backend, Environment, Launcher, LauncherOptions } from '@spawn-ai/core';
import type { Requirements } from './fixtures/requires.js';
import type { Sandbox } from './fixtures/sandbox.js';

type Awaitable<T> = T | Promise<T>;

/** A pane's rectangle within its tab, in cells or any other unit. */
export interface Geometry {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** What holds a pane. Leave out the levels that the terminal lacks. */
export interface Location {
  /** An id that no other tab of the terminal has. */
  tab: string;
  /** The id of the desktop window. */
  window?: string;
  /** The session's id or name. */
  session?: string;
}

/**
 * A private terminal, started for the suite. Probes and user actions ask the terminal itself, not
 * the backend. All are optional: a check that needs an absent one is skipped by name.
 */
export interface TestTerminal<Ref> {
  /** The whole environment of a caller inside it: `sandbox.env` plus the pane's variables. */
  env: Environment;
  /** Ends the terminal and all that it started. It may be called twice. */
  stop(): Awaitable<unknown>;
  /** Takes the place of the suite's backend, when that needs options of this very terminal. */
  backend?: Backend<Ref>;
  /** The caller's pane. The default is `backend.detect(env)`. */
  caller?: Ref;
  /** Changes to `env` that hide the terminal's program, such as `{ PATH: '/nonexistent' }`. */
  missingEnv?: Environment;

  /** Probe: one id for each pane that is open, in every tab, window and session. */
  panes?(): Awaitable<string[]>;
  /** Probe: where the pane is within its tab. */
  geometry?(ref: Ref): Awaitable<Geometry>;
  /** Probe: the tab, window and session that hold the pane. */
  location?(ref: Ref): Awaitable<Location>;
  /** Probe: the user's keys would go to this pane. */
  focused?(ref: Ref): Awaitable<boolean>;
  /** Probe: the title that shows for the pane, or several: the pane's and its tab's. One must match. */
  title?(ref: Ref): Awaitable<string | string[]>;

  /** User action: brings the pane to the front. The suite returns to the caller's pane with it. */
  select?(ref: Ref): Awaitable<unknown>;
  /** User action: goes to a tab other than the caller's, which it may open. */
  switchAway?(): Awaitable<unknown>;
  /** User action: closes the pane. */
  closePane?(ref: Ref): Awaitable<unknown>;
  /** User action: ends the terminal and starts it at the same address. Gives the new caller's `env`. */
  restart?(): Awaitable<Environment>;
  /** Makes the terminal stop answering, as SIGSTOP does. */
  hang?(): Awaitable<unknown>;
  /** Undoes `hang`. */
  resume?(): Awaitable<unknown>;
}

/** What `testBackend` tests. */
export interface BackendSubject<Ref> {
  backend: Backend<Ref>;
  /** Starts a private terminal with `sandbox.env`, 80x24 or more. Called a few times, with a new sandbox each. */
  start(sandbox: Sandbox): Awaitable<TestTerminal<Ref>>;
  /** The suite's title. The default is the backend's name. */
  name?: string;
  /** What the terminal needs, as for `describeWith`. */
  requires?: Requirements;
  /** Checks that this terminal cannot pass: a part of each title, with the reason to show. */
  skip?: Readonly<Record<string, string>>;
  /** Takes the place of core's `createLauncher`. */
  createLauncher?(options: LauncherOptions): Launcher;
  /**
   * The launcher reaches the terminal as another machine that shares this file system. There is no
   * caller's pane, and of the caller's environment only `request.env` travels.
   */
  remote?: boolean;
}
