import type { Backend, OnExit } from '../backend/contract.js';
import type { MethodInfo } from '../backend/methods.js';
import type { Environment } from '../os/environment.js';
import type { ListOptions, PruneOptions, Run, RunStatus } from '../run/types.js';

/** What to start, and where. */
export interface CommandRequest {
  /** The program and its arguments. */
  argv: readonly string[];
  /** Becomes the last argument. */
  prompt?: string;
  /** The default is the current directory. */
  cwd?: string;
  /** Variables to add to the caller's, or with `undefined` to remove. */
  env?: Environment;
  /** A method or its alias. The default is `SPAWN_AI_METHOD`, else `auto`. */
  method?: string;
  /** What `getRun` finds it by. The default is the program's name and the start of the id. */
  name?: string;
  /** The default is the name. */
  title?: string;
  /** A new pane's share of the pane that it splits, such as `30%`. */
  size?: string;
  /** The run, by id or name, to open beside. The default is the caller's own pane. */
  beside?: string;
  /** The default depends on the method. */
  onExit?: OnExit;
  /** Starts the tool through the user's login shell, for direnv, mise or nvm. */
  login?: boolean;
  /** How long the terminal has to start the tool. The default is 10,000; with `login`, 30,000. */
  startTimeoutMs?: number;
  /** Cancels the launch. It has no effect once the tool has started. */
  signal?: AbortSignal;
}

/** Options of `createLauncher`. */
export interface LauncherOptions {
  backends: readonly Backend[];
  /** Takes the place of `process.env` as the caller's environment. */
  env?: Environment;
}

/** Launches and finds runs with one set of backends. */
export interface Launcher {
  /** Resolves once the tool has started, and rejects with the cause when it cannot. */
  launch(request: CommandRequest): Promise<Run>;
  /** The runs on record, oldest first. */
  listRuns(options?: ListOptions): Promise<Run[]>;
  /** Finds a run by id, by name or by the start of its id. */
  getRun(idOrName: string): Promise<Run>;
  /** Removes the records and files of finished runs, and gives those runs. */
  pruneRuns(options?: PruneOptions): Promise<RunStatus[]>;
  /** Every method that `launch` takes. */
  listMethods(): MethodInfo[];
}
