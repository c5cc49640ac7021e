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
/** Launches and finds runs with one set of backends. */
interface Launcher$1 {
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

/** How a prompt's bytes are read. */
interface ReadPromptOptions {
    /** The encoding of bytes that have no byte-order mark. The default is UTF-8. */
    encoding?: string;
}

/** An iTerm2 pane. */
interface ItermRef {
    /** The session's id: a UUID, which iTerm2 never gives to another session. */
    session: string;
    /** Its terminal device. */
    tty?: string;
}

/** The iTerm2 backend: windows, tabs and splits, through `osascript`. */
declare function iterm(): Backend<ItermRef>;

/** Finds one kitty window, which is a pane to us. */
interface KittyRef {
    /** kitty's remote-control address, such as `unix:/tmp/kitty-4711`. */
    socket: string;
    /** kitty's id of the window. Each kitty counts from 1. */
    window: number;
    /** The run that it was opened for. The caller's own window has none. */
    run?: string;
}

/** Options of `kitty`. */
interface KittyOptions {
    /** The kitty to open in, such as `unix:/tmp/kitty-4711`. The default is `KITTY_LISTEN_ON`. */
    socket?: string;
    /** The program's name or path. The default is `kitty`. */
    program?: string;
}
/** The kitty backend: desktop windows, tabs and splits, through kitty's remote-control socket. */
declare function kitty(options?: KittyOptions): Backend<KittyRef>;

/** The backend of the `detach` method: each run gets a pty of its own, with no terminal around it. */
declare function pty(): Backend<{
    socket: string;
    pid: number;
}>;

/** Options of `tmux`. */
interface TmuxOptions {
    /** The server's socket, for a caller outside tmux. The default is tmux's own. */
    socket?: string;
}

/** One tmux pane. Ids start again with each server, so the server is part of the address. */
interface TmuxRef {
    socket: string;
    /** The server's pid. */
    server: number;
    /** The server's start time, for a pane that we opened. */
    started?: number;
    /** Such as `%3`. */
    pane: string;
    /** We made its window too, so the title is the window's name. */
    ownWindow?: boolean;
    /** The window that it was opened in, such as `@2`. The user can move it to another. */
    window?: string;
    /** The pid of its command. `respawn-pane` keeps a pane's id, but not this. */
    process?: number;
}

/** The tmux backend, for tmux 3.2 and later. */
declare function tmux(options?: TmuxOptions): Backend<TmuxRef>;

/** A WezTerm pane. */
interface WeztermRef {
    /** The socket of its GUI or mux server. */
    socket: string;
    pane: number;
    /** Tells that server from a later one at the same socket, whose ids start again. The caller's own pane has none. */
    server?: string;
    /** The tab was opened for this pane, so the tab's title is its own too. */
    ownsTab?: boolean;
}

/** The WezTerm backend: windows, tabs and splits, through `wezterm cli`. */
declare function wezterm(): Backend<WeztermRef>;

/** Finds one Zellij pane. */
interface ZellijRef {
    /** Where the session's socket is, as `ZELLIJ_SOCKET_DIR` would name it. */
    socketDir: string;
    session: string;
    /** The id of a terminal pane. Each session counts from 0, and Zellij before 0.44 tells none. */
    pane?: number;
    /** The command that it was opened with, which no other pane has. The caller's own pane has none. */
    command?: string;
    /** Which server gave it its id. Set where Zellij forgets the command, as 0.44 does for a split. */
    server?: string;
    /** Its tab was opened for it, and shows its title. */
    ownsTab?: boolean;
}

/** Options of `zellij`. */
interface ZellijOptions {
    /** The program's name or path. The default is `zellij`. */
    program?: string;
}
/** The Zellij backend: sessions from anywhere, and tabs and splits from inside one. */
declare function zellij(options?: ZellijOptions): Backend<ZellijRef>;

/** One pane. It has at most one of `agent`, `argv` and `shell`; with none, it is a plain shell. */
interface LayoutPane {
    name?: string;
    /** Its share of the split that it is in, such as `30%`. */
    size?: string;
    focus?: boolean;
    cwd?: string;
    env?: Record<string, string>;
    on_exit?: OnExit;
    agent?: string;
    /** Extra arguments for `agent`. */
    args?: string[];
    /** The model for `agent`. */
    model?: string;
    /** The prompt for `agent`. */
    prompt?: string;
    /** A program and its arguments. */
    argv?: string[];
    /** A shell command. */
    shell?: string;
}
/** Two or more panes or splits: `h` is side by side, and `v` stacked. */
interface LayoutSplit {
    split: 'h' | 'v';
    /** Its share of the split that it is in, such as `30%`. */
    size?: string;
    panes: LayoutNode[];
}
/** A split or a pane. `'split' in node` tells which. */
type LayoutNode = LayoutSplit | LayoutPane;
/** A named tab, filled by one pane or one split. */
type LayoutTab = {
    name: string;
} & LayoutNode;
/** Tabs and panes that open together. */
interface Layout {
    name?: string;
    /** What to do when it is up already. */
    on_exists?: 'switch' | 'new' | 'kill';
    cwd?: string;
    env?: Record<string, string>;
    tabs: LayoutTab[];
}

/** What became of each worktree that spawn-ai made. */
interface PruneWorktreesResult {
    removed: {
        path: string;
        branch: string;
    }[];
    kept: {
        path: string;
        branch: string;
        reason: string;
    }[];
}

/** One agent preset. */
interface AgentInfo {
    name: string;
    /** Its program and the arguments that it always gets. */
    command: string[];
    /** Where the program is; `null` when it is not on PATH. */
    path: string | null;
    /** The options that it takes. */
    options: ('model' | 'headless' | 'resume' | 'yolo')[];
    builtIn: boolean;
}
/** Options of `listAgents` and `diagnose`. */
interface LookupOptions {
    /** Whose project config counts. The default is the current directory. */
    cwd?: string;
    /** `false` reads no config file. */
    config?: boolean;
}

/** Every backend that comes with spawn-ai. Spread it into `createLauncher` to add your own. */
declare function defaultBackends(): Backend[];

/** What a project's `.spawn-ai.yaml` asks the user to approve. */
interface Approval {
    file: string;
    /** Printable lines that show it in full. */
    summary: string[];
}
/** How a call treats the config files. */
interface ConfigOptions {
    /** `false` reads no config file. */
    config?: boolean;
    /** Approves, or decides on, a project's config when the call needs it. Without it, that is a `needs-approval` error. */
    approve?: boolean | ((approval: Approval) => boolean | Promise<boolean>);
}

/** Options of `pruneWorktrees`. */
interface PruneWorktreesOptions extends ConfigOptions {
    /** Any directory of the repository. The default is the current one. */
    cwd?: string;
    /** Only reports. */
    dryRun?: boolean;
}

/** Starts a tool. It resolves once the tool has started, and rejects with the cause when it cannot. */
declare const launch: (request: LaunchRequest) => Promise<Run>;
/** Checks a launch and says what it would do. */
declare const planLaunch: (request: LaunchRequest) => Promise<LaunchPlan>;
/** Checks every run of a fan-out, starts them in order, and resolves once the last has started. */
declare const launchMany: (request: LaunchManyRequest) => Promise<Run[]>;
/** Checks a fan-out and says what it would do. */
declare const planLaunchMany: (request: LaunchManyRequest) => Promise<LaunchPlan[]>;
/** Opens a layout. A failure half-way closes what it opened. */
declare const up: (request?: UpRequest) => Promise<UpResult>;
/** Checks a layout and says which panes it would open. */
declare const planUp: (request?: UpRequest) => Promise<PanePlan[]>;
/** Closes a layout's panes, and gives their last status: none when it was not up. */
declare const down: (request?: DownRequest) => Promise<RunStatus[]>;
/** The runs on record, oldest first, whichever process started them. */
declare const listRuns: (options?: ListOptions) => Promise<Run[]>;
/** Finds a run by id, by name or by the start of its id. */
declare const getRun: (idOrName: string) => Promise<Run>;
/** Removes the records and files of finished runs, and gives those runs. */
declare const pruneRuns: (options?: PruneOptions) => Promise<RunStatus[]>;
/** Removes the worktrees that spawn-ai made, where nothing would be lost. */
declare const pruneWorktrees: (options?: PruneWorktreesOptions) => Promise<PruneWorktreesResult>;
/** Every method that `launch` takes. */
declare const listMethods: () => MethodInfo[];
/** The built-in agents, then the presets from the config. */
declare const listAgents: (options?: LookupOptions) => Promise<AgentInfo[]>;
/** Looks at every terminal and agent, and starts nothing. */
declare const diagnose: (options?: LookupOptions) => Promise<Diagnosis>;
/** Launches a probe with a method, talks to it and removes it. It rejects with the cause of a failure. */
declare const tryMethod: (method: string, options?: TryMethodOptions) => Promise<RoundTrip>;

/** The state of one backend's terminal. */
interface TerminalReport {
    name: string;
    found: boolean;
    version: string | null;
    usable: boolean;
    /** The caller is in one of its panes. */
    inside: boolean;
    /** What is wrong, and the fix. */
    problem: string | null;
}
/** What works on this machine. */
interface Diagnosis {
    terminals: TerminalReport[];
    agents: AgentInfo[];
    /** What `auto` would choose. */
    auto: {
        method: string;
        why: string;
    };
    /** What a launch that names no method would use; `null` when the settings are at fault. */
    default: {
        method: string;
        why: string;
    } | null;
    /** What is wrong with the config or `SPAWN_AI_METHOD`, and the fix. */
    problems: string[];
}

/** Options of `tryMethod`. */
interface TryMethodOptions {
    host?: string;
    signal?: AbortSignal;
}
/** A round trip that worked. */
interface RoundTrip {
    /** The method's long name. */
    method: string;
    /** What was done, in order, and how long each took. */
    steps: {
        step: 'launch' | 'capture' | 'send' | 'wait';
        ms: number;
    }[];
}

/** Values for `{{KEY}}`, by key. */
type Variables = Readonly<Record<string, string>>;
/** What to start, and where. It needs `argv`, `agent`, or a prompt for the config's `launch.agent`. */
interface LaunchRequest extends Omit<CommandRequest, 'argv'>, ConfigOptions {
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
interface LaunchPlan {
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
    worktree: {
        branch: string;
        path: string;
        exists: boolean;
    } | null;
    notices: string[];
}

type Shared = 'cwd' | 'env' | 'vars' | 'worktree' | 'base' | 'login' | 'signal';
/** Which layout to open, and where. */
interface UpRequest extends Pick<LaunchRequest, Shared | 'config' | 'approve'> {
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
interface UpResult {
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
interface PanePlan extends LaunchPlan {
    tab: string;
    /** Its share of the pane that it splits. */
    size: string | null;
}
/** Which layout to close. */
interface DownRequest extends Pick<LaunchRequest, 'cwd' | 'config'> {
    /** As for `up`. The default is every layout that is up for this directory. */
    layout?: string | Layout;
    /** Only the one that is up in this branch's worktree. */
    worktree?: string;
}

/** Where a fan-out stands. */
interface Progress {
    /** What has just happened to `run`. Ends are only watched under `maxConcurrent`. */
    event: 'started' | 'ended';
    run: Run;
    started: number;
    ended: number;
    total: number;
}
/** A fan-out: one run for each row of `each`, each agent and each of `count`. At most 1,000. */
interface LaunchManyRequest extends Omit<LaunchRequest, 'agent' | 'host'> {
    /** One agent, or several that each get the task. */
    agent?: string | readonly string[];
    /** One host, or several to spread the runs over. */
    host?: string | readonly string[];
    /** Starts each run this many times. */
    count?: number;
    /** Each run's variables. A row's `prompt` and `agent` stand in for a request that has none. */
    each?: readonly Variables[];
    /** Starts the next run only when fewer than this many are running on a host. */
    maxConcurrent?: number;
    onProgress?(progress: Progress): void;
}
/** A fan-out that failed or was cancelled after its checks. The runs in `started` go on. */
declare class PartialLaunchError extends SpawnError {
    /** The runs that had started, in order. */
    readonly started: readonly Run[];
    constructor(code: SpawnErrorCode, message: string, started: readonly Run[], cause?: unknown);
}

/** Options of `createLauncher`. */
interface LauncherOptions {
    /** The default is `defaultBackends()`. */
    backends?: readonly Backend[];
    /** Takes the place of `process.env` as the caller's environment. */
    env?: Environment;
}
/** The functions of the library, for one set of backends and one environment. */
interface Launcher extends Launcher$1 {
    /** Resolves once the tool has started, and rejects with the cause when it cannot. */
    launch(request: LaunchRequest): Promise<Run>;
    /** Checks a launch and says what it would do. */
    planLaunch(request: LaunchRequest): Promise<LaunchPlan>;
    /** Checks every run of a fan-out, starts them in order, and resolves once the last has started. */
    launchMany(request: LaunchManyRequest): Promise<Run[]>;
    /** Checks a fan-out and says what it would do. */
    planLaunchMany(request: LaunchManyRequest): Promise<LaunchPlan[]>;
    /** Opens a layout. A failure half-way closes what it opened. */
    up(request?: UpRequest): Promise<UpResult>;
    /** Checks a layout and says which panes it would open. */
    planUp(request?: UpRequest): Promise<PanePlan[]>;
    /** Closes a layout's panes, and gives their last status: none when it was not up. */
    down(request?: DownRequest): Promise<RunStatus[]>;
    /** Removes the worktrees that spawn-ai made, where nothing would be lost. */
    pruneWorktrees(options?: PruneWorktreesOptions): Promise<PruneWorktreesResult>;
    /** The built-in agents, then the presets from the config. */
    listAgents(options?: LookupOptions): Promise<AgentInfo[]>;
    /** Looks at every terminal and agent, and starts nothing. */
    diagnose(options?: LookupOptions): Promise<Diagnosis>;
    /** Launches a probe with a method, talks to it and removes it. It rejects with the cause of a failure. */
    tryMethod(method: string, options?: TryMethodOptions): Promise<RoundTrip>;
}

/** Makes a launcher with your own backends or environment. */
declare function createLauncher({ backends, env }?: LauncherOptions): Launcher;

/** The prompt in a file, with its byte-order mark, UTF-16 and CRLF undone. It may be 8 MiB at most. */
declare function readPromptFile(path: string, options?: ReadPromptOptions): Promise<string>;

export { type Activity, type AgentInfo, type Approval, type Backend, type BackendContext, type Capability, type CaptureOptions, type ConfigOptions, type Diagnosis, type DownRequest, type Environment, type ExecOptions, type ExecResult, type InPaneCommands, type ItermRef, type KillOptions, type KittyOptions, type KittyRef, type LaunchManyRequest, type LaunchPlan, type LaunchRequest, type Launcher, type LauncherOptions, type Layout, type LayoutNode, type LayoutPane, type LayoutSplit, type LayoutTab, type ListOptions, type LookupOptions, type MaterializeOptions, type Materialized, type MethodDeclaration, type MethodInfo, type OnExit, type Pane, type PanePlan, PartialLaunchError, type Place, type Placement, type PollOptions, type Progress, type PruneOptions, type PruneWorktreesOptions, type PruneWorktreesResult, type ReadPromptOptions, type RoundTrip, type Run, type RunState, type RunStatus, SPEC_VERSION, type SendOptions, SpawnError, type SpawnErrorCode, type SpawnSpec, type SpawnSpecInput, type TerminalReport, type TmuxOptions, type TmuxRef, type TryMethodOptions, type UpRequest, type UpResult, type Variables, type WaitOptions, type WeztermRef, type ZellijOptions, type ZellijRef, createLauncher, defaultBackends, defineBackend, diagnose, down, execute, getRun, iterm, kitty, launch, launchMany, listAgents, listMethods, listRuns, materialize, materializeInDir, planLaunch, planLaunchMany, planUp, poll, pruneRuns, pruneWorktrees, pty, quoteShell, readPromptFile, readSpec, sweepStale, tmux, tryMethod, up, wezterm, zellij };
