/** Environment variables by name, like `process.env`. */
type Environment = Readonly<Record<string, string | undefined>>;

/** Where a method puts the tool. `pane-h` is side by side, `pane-v` stacked, `none` unseen. */
type Place = 'session' | 'window' | 'tab' | 'pane-h' | 'pane-v' | 'none';
/** What a pane shows once the tool has ended: the user's shell, the last screen, or nothing. */
type OnExit = 'shell' | 'hold' | 'close';
/** One method of a backend. Core adds its `-bg` and `-b` variants, unless the place is `none`. */
interface MethodDeclaration {
    /** The short name, such as `t-w`. */
    alias?: string;
    place: Place;
    /** The default for `onExit`. */
    onExit: OnExit;
}
/** What a backend can do besides opening and closing. Core refuses the rest as `unsupported`. */
type Capability = 'send' | 'capture' | 'scrollback' | 'focus' | 'attach' | 'rename' | 'size';
/** What a backend is asked to open. */
interface Placement<Ref> {
    place: Place;
    /** The focus must stay where it is. */
    background: boolean;
    /** The session that the method names, as in `t:NAME`. It is the user's text. */
    session: string | undefined;
    /** The user's text, without control characters. It must show as it is. */
    title: string;
    /** The new pane's share of the pane that it splits, from 1 to 99. */
    percent: number | undefined;
    /** The pane to open beside: another run's, or else the caller's as `detect` found it. */
    beside: Ref | undefined;
}
/** Options of `BackendContext.exec`. */
interface ExecOptions {
    /** Text for the program's standard input. */
    input?: string;
    /** Variables to add, or with `undefined` to remove. */
    env?: Environment;
    /** The default is 5,000. */
    timeoutMs?: number;
}
/** How a program ended. */
interface ExecResult {
    exitCode: number;
    stdout: string;
    stderr: string;
}
/** What core hands a backend to reach its terminal. */
interface BackendContext {
    /** The caller's environment; empty for another machine. */
    env: Environment;
    /** The machine that `exec` runs on, when it is not this one. */
    host: string | undefined;
    /** The run's id. */
    runId: string;
    /** The run's private directory, which goes when the run is pruned. */
    runDir: string;
    /** Fires when the caller cancels. */
    signal: AbortSignal | undefined;
    /** Runs a program with no shell. Rejects only with `terminal-missing`, `terminal-hung` and the like. */
    exec(argv: readonly string[], options?: ExecOptions): Promise<ExecResult>;
    /** Starts a local program that outlives the caller, and gives its pid. */
    startDetached(argv: readonly string[], options?: Pick<ExecOptions, 'env'>): Promise<number>;
    /** A program's full path on the caller's PATH, or the name itself. */
    which(program: string): string;
    /** A private local directory with a short, plain path: the place for sockets. */
    runtimeDir(): string;
    /** Tells the user something that is not an error. */
    notice(message: string): void;
}
/** The verbs of one open pane. Each optional one goes with a `Capability`. */
interface Pane {
    /** False when the pane or its terminal is gone, or when its id may now be someone else's. */
    exists(): Promise<boolean>;
    /** Closes the pane. One that is gone already is no error. */
    close(): Promise<void>;
    /** `send`: pastes text, bracketed if the tool asked for that. It holds no control character but LF and tab. */
    paste?(text: string): Promise<void>;
    /** `send`: delivers a few characters as they are, like keys. */
    write?(keys: string): Promise<void>;
    /** `capture`: the screen as plain text; with `all`, the `scrollback` before it too. */
    capture?(options: {
        all: boolean;
    }): Promise<string>;
    /** `focus`: brings the pane to the front of its terminal. */
    focus?(): Promise<void>;
    /** `attach`: the command that shows the pane in the caller's terminal; none where `focus` does. */
    attachCommand?(): Promise<string[] | undefined>;
    /** `rename`: shows a new title. */
    setTitle?(title: string): Promise<void>;
}
/** POSIX sh commands that run inside the pane, with its variables, where no Node is at hand. */
interface InPaneCommands {
    /** Prints the screen, to keep it when the tool ends. */
    screen?: string;
    /** Prints the scrollback and the screen. */
    scrollback?: string;
    /** Closes the pane, for terminals that can be set to keep a finished one. */
    close?: string;
    /** Shows `$activity`. It may use `$title`, and `set_user_var NAME` to send it as OSC 1337. */
    showActivity?: string;
}
/** One terminal. `Ref` is the JSON that finds a pane again from another process. */
interface Backend<Ref = unknown> {
    name: string;
    /** Its methods, by their long names. */
    methods: Readonly<Record<string, MethodDeclaration>>;
    capabilities: readonly Capability[];
    /** The variables by which a pane knows its terminal. They never travel from the caller. */
    paneEnv?: readonly string[];
    /** Matches the name of the process that owns its panes, to tell which terminal is innermost. */
    processName?: RegExp;
    /** It runs inside other terminals. */
    multiplexer?: boolean;
    /** It reaches its terminal through `exec` alone, so it works on another machine. */
    remote?: boolean;
    /** The pane in which a process with this environment runs. */
    detect?(env: Environment): Ref | undefined;
    /** Gives the terminal's version; rejects with the remedy when it is missing or too old. */
    version?(context: BackendContext): Promise<string>;
    /** Opens a pane whose own command is `entryArgv`: plain words that need no quoting. */
    open(placement: Placement<Ref>, entryArgv: readonly string[], context: BackendContext): Promise<Ref>;
    pane(ref: Ref, context: BackendContext): Pane;
    inPane?(context: BackendContext): InPaneCommands;
}
/** Declares a backend, and infers its `Ref`. */
declare function defineBackend<Ref>(backend: Backend<Ref>): Backend<Ref>;

/** What went wrong, as a stable string. Later releases may add codes. */
type SpawnErrorCode = 'invalid-input' | 'invalid-spec' | 'invalid-config' | 'needs-approval' | 'too-large' | 'not-found' | 'not-executable' | 'bad-cwd' | 'unsupported' | 'terminal-missing' | 'terminal-too-old' | 'terminal-not-running' | 'terminal-hung' | 'terminal-failed' | 'not-started' | 'no-such-run' | 'ambiguous-run' | 'not-running' | 'needs-user' | 'timeout' | 'aborted' | 'storage' | 'unsafe-path' | 'worktree-failed' | 'unreachable' | 'ssh-auth' | 'ssh-host-key';
/** Every failure of the library: a stable `code`, and a message that starts with `spawn-ai:`. */
declare class SpawnError extends Error {
    readonly name = "SpawnError";
    /** What went wrong, for programs. */
    readonly code: SpawnErrorCode;
    constructor(code: SpawnErrorCode, message: string, options?: {
        cause?: unknown;
    });
    /** Holds across copies of this class, such as a plugin's own `@spawn-ai/core`. */
    static [Symbol.hasInstance](value: unknown): boolean;
}

/** `lost` ended with no exit code, as when its pane was closed. `unreachable` is on a host that does not answer. */
type RunState = 'running' | 'exited' | 'lost' | 'unreachable';
/** What a tool is doing. `waiting` needs the user; `idle` has finished its turn. */
type Activity = 'working' | 'waiting' | 'idle' | 'unknown';
/** A run at one moment. It is also the JSON of the CLI. */
interface RunStatus {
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
    /** The worktree's set-up, if this run had to wait for one. The tool starts once it is `done`. */
    setup: 'running' | 'failed' | 'done' | null;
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
/** Options of `Run.wait`. The end of the run ends every wait. */
interface WaitOptions {
    /** Also returns at the first of these activities. A turn that ended before the last `send` does not count. */
    until?: 'idle' | 'waiting' | readonly ('idle' | 'waiting')[];
    /** Also returns once the screen matches. It rejects with `not-running` if the run ends without a match. */
    text?: RegExp | string;
    /** Rejects with `timeout` after this long. The default is never. */
    timeoutMs?: number;
    signal?: AbortSignal;
}
/** Options of `Run.send`. */
interface SendOptions {
    /** `false` pastes without submitting. */
    enter?: boolean;
    signal?: AbortSignal;
}
/** Options of `Run.capture`. */
interface CaptureOptions {
    /** The scrollback too. */
    all?: boolean;
}
/** Options of `Run.kill`. */
interface KillOptions {
    /** How long the tool has to end by itself before it is forced. The default is 3,000. */
    graceMs?: number;
}
/** A handle on one launch. Any process of the same user can get one. */
interface Run {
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

/** What to start, and where. */
interface CommandRequest {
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
/** One method. */
interface MethodInfo {
    name: string;
    aliases: string[];
    /** The backend's name; `null` for `auto`, `foreground` and `skip`. */
    backend: string | null;
    place: Place;
    /** It has `-bg` and `-b` variants. */
    background: boolean;
    onExit: OnExit;
    capabilities: Capability[];
}
/** Which runs `listRuns` gives. */
interface ListOptions {
    state?: RunState | readonly RunState[];
    /** Only the runs that this run, by id or name, started. */
    parent?: string;
}
/** Options of `pruneRuns`. */
interface PruneOptions {
    /** Keeps the runs that started or ended more recently than this. */
    olderThanMs?: number;
    /** Also forgets the runs whose host does not answer. Their tools may still be running there. */
    unreachable?: boolean;
    /** Only reports. */
    dryRun?: boolean;
}
/** Options of `createLauncher`. */
interface LauncherOptions {
    backends: readonly Backend[];
    /** Takes the place of `process.env` as the caller's environment. */
    env?: Environment;
}
/** Launches and finds runs with one set of backends. */
interface Launcher {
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

/** Makes a launcher from a set of backends. `foreground` and `skip` are always there. */
declare function createLauncher(options: LauncherOptions): Launcher;

/**
 * Runs a spec in place of this process, and never returns. It is the body of a host's own
 * `_spawn-ai` subcommand. A failure is printed, and ends the process with the CLI's exit code.
 */
declare function execute(path: string): Promise<never>;

/** The spec format that this release writes and reads. */
declare const SPEC_VERSION = 1;
/** A command, as a spec file holds it. */
interface SpawnSpec {
    version: typeof SPEC_VERSION;
    /** The program and its arguments. */
    argv: readonly string[];
    /** The directory to start in. */
    cwd: string;
    /** The file is removed before the command starts, so that it runs at most once. */
    self_unlink: boolean;
    /** Variables to set. */
    env?: Readonly<Record<string, string>>;
    /** When present, only these variables are kept from the entry's own environment. */
    inherit?: readonly string[];
}
/** A spec as `materialize` takes it: `version` is 1, `cwd` the current one, `self_unlink` true. */
type SpawnSpecInput = Pick<SpawnSpec, 'argv'> & Partial<SpawnSpec>;

/** A spec on disk, and the command that runs it. */
interface Materialized {
    /** The command as one line, which means the same in every shell. */
    line: string;
    /** The same command as words. */
    argv: string[];
    /** The spec file. */
    path: string;
}
/** Options of `materialize` and `materializeInDir`. */
interface MaterializeOptions {
    /** The words that start a host which calls `execute` for `_spawn-ai`. The default is the sh entry. */
    entry?: readonly string[];
}
/** Writes a spec to a private file, and gives the line that runs it. */
declare function materialize(spec: SpawnSpecInput, options?: MaterializeOptions): Materialized;
/** Like `materialize`, with the file in `dir`. */
declare function materializeInDir(spec: SpawnSpecInput, dir: string, options?: MaterializeOptions): Materialized;

/** Reads and validates a spec, whoever wrote it, and leaves the file in place. */
declare function readSpec(path: string): SpawnSpec;

/** Removes this user's spec files that nobody ran for 24 hours, and gives their number. It never throws. */
declare function sweepStale(dir?: string): number;

/** How long and how often `poll` asks. */
interface PollOptions {
    /** Gives up after this long. The default is never. */
    timeoutMs?: number;
    /** The pause between two tries grows to this. The default is 50. */
    intervalMs?: number;
    signal?: AbortSignal;
}
/** Asks until the answer is truthy, and gives it; `undefined` when the time is up. */
declare function poll<T>(ask: () => T | Promise<T>, { timeoutMs, intervalMs, signal }?: PollOptions): Promise<Exclude<T, false | null | undefined> | undefined>;

/** Quotes one word for a POSIX shell. */
declare function quoteShell(word: string): string;

export { type Activity, type Backend, type BackendContext, type Capability, type CaptureOptions, type CommandRequest, type Environment, type ExecOptions, type ExecResult, type InPaneCommands, type KillOptions, type Launcher, type LauncherOptions, type ListOptions, type MaterializeOptions, type Materialized, type MethodDeclaration, type MethodInfo, type OnExit, type Pane, type Place, type Placement, type PollOptions, type PruneOptions, type Run, type RunState, type RunStatus, SPEC_VERSION, type SendOptions, SpawnError, type SpawnErrorCode, type SpawnSpec, type SpawnSpecInput, type WaitOptions, createLauncher, defineBackend, execute, materialize, materializeInDir, poll, quoteShell, readSpec, sweepStale };
