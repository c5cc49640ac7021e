import * as z from 'zod/mini';
import { type OptionsOf, option, takes } from '../options.js';

/** `lost` ended with no exit code, as when its pane was closed. `unreachable` may be running: its host does not answer, or its processes cannot be seen. */
export type RunState = (typeof RUN_STATES)[number];
export const RUN_STATES = ['running', 'exited', 'lost', 'unreachable'] as const;

/** The activities that can be waited for. */
export const AWAITABLE = ['idle', 'waiting'] as const;

/** Options of `Run.wait`. The end of the run ends every wait. */
export interface WaitOptions extends OptionsOf<typeof waitOptions> {}
export const waitOptions = {
  /** Also returns at the first of these activities. A turn that ended before the last `send` does not count. */
  until: takes.someOf(AWAITABLE),
  /** Also returns once the screen matches. It rejects with `not-running` if the run ends without a match. */
  text: option('a string or a RegExp', () => z.union([z.string(), z.instanceof(RegExp)])),
  /** Rejects with `timeout` after this long. The default is never. */
  timeoutMs: takes.milliseconds,
  signal: takes.signal,
};

/** Options of `Run.send`. */
export interface SendOptions extends OptionsOf<typeof sendOptions> {}
export const sendOptions = {
  /** `false` pastes without submitting. */
  enter: takes.flag,
  signal: takes.signal,
};

/** Options of `Run.capture`. */
export interface CaptureOptions extends OptionsOf<typeof captureOptions> {}
export const captureOptions = {
  /** The scrollback too. */
  all: takes.flag,
};

/** Options of `Run.kill`. */
export interface KillOptions extends OptionsOf<typeof killOptions> {}
export const killOptions = {
  /** How long the tool has to end by itself before it is forced. The default is 3,000. */
  graceMs: takes.milliseconds,
};

/** Which runs `listRuns` gives. */
export interface ListOptions extends OptionsOf<typeof listOptions> {}
export const listOptions = {
  state: takes.someOf(RUN_STATES),
  /** Only the runs that this run, by id or name, started. */
  parent: takes.text,
};

/** Options of `pruneRuns`. */
export interface PruneOptions extends OptionsOf<typeof pruneOptions> {}
export const pruneOptions = {
  /** Keeps the runs that started or ended more recently than this. */
  olderThanMs: takes.milliseconds,
  /** Also forgets the runs that cannot be proven to be over. Their tools may still be running. */
  unreachable: takes.flag,
  /** Only reports. */
  dryRun: takes.flag,
};
