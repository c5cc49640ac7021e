import type { CaptureOptions, KillOptions, RunState, SendOptions, WaitOptions } from './options.js';

/** What a tool is doing. `waiting` needs the user; `idle` has finished its turn. */
export type Activity = 'working' | 'waiting' | 'idle' | 'unknown';

/** A run at one moment. It is also the JSON of the CLI. */
export interface RunStatus {
  id: string;
  name: string;
  /** The method's long name. */
  method: string;
  state: RunState;
  /** 128 plus the signal's number for a tool that a signal ended; `null` unless it has exited. */
  exitCode: number | null;
  /** The tool's process id, on its host. */
  pid: number | null;
  cwd: string;
  /** The first word of the argv. The arguments are not kept. */
  program: string;
  agent: string | null;
  activity: Activity;
  /** The id of the run from inside which this one was started. */
  parent: string | null;
  /** `null` is this machine. */
  host: string | null;
  /** The session that the method named or made. */
  session: string | null;
  /** The layout that it is a pane of. */
  layout: string | null;
  /** ISO 8601. */
  startedAt: string;
  /** ISO 8601; `null` unless it has exited. */
  endedAt: string | null;
}

/** A handle on one launch. Any process of the same user can get one. */
export interface Run {
  readonly id: string;
  /** The status when this handle last read it. `JSON.stringify(run)` gives it too. */
  readonly snapshot: RunStatus;
  /** What the user should be told about what this handle did: its launch, and its `kill`. */
  readonly notices: readonly string[];
  /** Reads the present status. */
  status(): Promise<RunStatus>;
  /** Pastes text as one message, and submits it once. */
  send(text: string, options?: SendOptions): Promise<void>;
  /** Presses named keys, such as `enter`, `escape`, `up`, `ctrl-c` or `y`. */
  press(...keys: string[]): Promise<void>;
  /** The screen as plain text, without trailing blanks. After the end, the last screen. */
  capture(options?: CaptureOptions): Promise<string>;
  /** Waits for the end of the run, or for what the options name. */
  wait(options?: WaitOptions): Promise<RunStatus>;
  /** Brings the pane to the front of its terminal. */
  focus(): Promise<void>;
  /** Shows the run in this process's terminal until the user detaches; where that is not needed, `focus`. */
  attach(): Promise<void>;
  /** Gives the run a new name, and shows it as the title where the terminal can. */
  rename(name: string): Promise<void>;
  /** Asks the tool to end, then forces it. It takes the tool's descendants too, and closes the pane unless the user works in it. */
  kill(options?: KillOptions): Promise<RunStatus>;
}
