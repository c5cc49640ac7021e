/** Environment variables by name, like `process.env`. */
type Environment = Readonly<Record<string, string | undefined>>;

/** What went wrong, as a stable string. Later releases may add codes. */
type SpawnErrorCode = 'invalid-input' | 'invalid-spec' | 'invalid-config' | 'needs-approval' | 'too-large' | 'not-found' | 'not-executable' | 'bad-cwd' | 'unsupported' | 'terminal-missing' | 'terminal-too-old' | 'terminal-not-running' | 'terminal-hung' | 'terminal-failed' | 'not-started' | 'no-such-run' | 'ambiguous-run' | 'not-running' | 'needs-user' | 'no-question' | 'unconfirmed' | 'turn-failed' | 'no-answer' | 'bad-answer' | 'timeout' | 'aborted' | 'storage' | 'unsafe-path' | 'worktree-failed' | 'sandbox-failed' | 'unreachable' | 'ssh-auth' | 'ssh-host-key';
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

/** Options of `BackendContext.exec`. */
interface ExecOptions {
    /** Text for the program's standard input. */
    input?: string;
    /** Variables to add, or with `undefined` to remove. */
    env?: Environment;
    /** The default is the context's `patienceMs`. */
    timeoutMs?: number;
    /**
     * Resolves, with exit code 0, as soon as the output matches, and leaves the program to end by
     * itself. On another machine it has no effect.
     */
    until?: RegExp;
}
/** How a program ended. */
interface ExecResult {
    exitCode: number;
    stdout: string;
    stderr: string;
}

/** Where a method puts the tool. `pane-h` is side by side, `pane-v` stacked, `none` unseen. */
type Place = 'session' | 'window' | 'tab' | 'pane-h' | 'pane-v' | 'none';
/** What a pane shows once the tool has ended: the user's shell, the last screen, or nothing. */
type OnExit = (typeof ON_EXIT)[number];
declare const ON_EXIT: readonly ["shell", "hold", "close"];
/** One method of a backend. Core adds its `-bg` and `-b` variants, unless the place is `none`. */
interface MethodDeclaration {
    /** The short name, such as `t-w`. */
    alias?: string;
    place: Place;
    /** The default for `onExit`. */
    onExit: OnExit;
}
/** What a backend can do besides opening and closing. Core refuses the rest as `unsupported`. */
type Capability = 'send' | 'capture' | 'scrollback' | 'focus' | 'attach' | 'rename' | 'size' | 'resize' | 'zoom';
/** The terminal's own names for a pane. `pane` is its id, and the other keys say in which server or session. */
type PaneIds = Readonly<Record<string, string | number>>;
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
    /** The tool must go on when the user closes the window. Only a backend with `attach` is asked. */
    keep?: boolean;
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
    /** How long the terminal may take over one answer. Read it with `patienceOf`. */
    patienceMs?: number;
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
    /** `resize`: gives the pane this many cells, as far as there is room. */
    resize?(size: {
        columns?: number;
        rows?: number;
    }): Promise<void>;
    /** `zoom`: makes the pane fill its tab, or gives the others their room back. */
    zoom?(zoomed: boolean): Promise<void>;
    /** The name of the session that it is in now, in a terminal that has sessions. */
    session?(): Promise<string | undefined>;
    /** True when it is gone while its server lives on: somebody closed it, and nothing crashed. */
    wasClosed?(): Promise<boolean>;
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
    /** What the terminal's own commands call this pane. It goes into the run's status. */
    idsOf?(ref: Ref): PaneIds | undefined;
    /** Gives the terminal's version; rejects with the remedy when it is missing or too old. */
    version?(context: BackendContext): Promise<string>;
    /** Opens a pane whose own command is `entryArgv`: plain words that need no quoting. */
    open(placement: Placement<Ref>, entryArgv: readonly string[], context: BackendContext): Promise<Ref>;
    pane(ref: Ref, context: BackendContext): Pane;
    inPane?(context: BackendContext): InPaneCommands;
}
/** Declares a backend, and infers its `Ref`. */
declare function defineBackend<Ref>(backend: Backend<Ref>): Backend<Ref>;

/** One method. */
interface MethodInfo {
    name: string;
    aliases: string[];
    /** The backend's name; `null` for `auto`, `foreground`, `skip` and the places, such as `tab`. */
    backend: string | null;
    place: Place;
    /** It has `-bg` and `-b` variants. */
    background: boolean;
    onExit: OnExit;
    capabilities: Capability[];
}

/** What one option takes. It hides the schema's zod type, so that the public types need no zod. */
interface OptionSchema<Value> {
    /** Completes "NAME must be …". */
    expected: string;
    /** The allowed words, where they are few. */
    words?: readonly string[];
    schema(): {
        safeParse(value: unknown): {
            data?: Value;
            error?: {
                issues: {
                    path: PropertyKey[];
                }[];
            };
        };
    };
}
/** The options that a table of schemas describes. Each may be left out. */
type OptionsOf<Table> = {
    [Name in keyof Table]?: Table[Name] extends OptionSchema<infer Value> ? Value : never;
};

/** A caller's own keys and values on a run. */
type Labels = Readonly<Record<string, string>>;

/** What an agent can ask about. `text` takes a free answer; `other` is any other menu or dialog. */
type QuestionKind = (typeof QUESTION_KINDS)[number];
declare const QUESTION_KINDS: readonly ["permission", "trust", "choice", "text", "other"];

/** `lost` ended with no exit code, as when its pane was closed. `unreachable` may be running: its host does not answer, or its processes cannot be seen. */
type RunState = (typeof RUN_STATES)[number];
declare const RUN_STATES: readonly ["running", "exited", "lost", "unreachable"];
/** Options of `Run.wait`. The end of the run ends every wait. */
interface WaitOptions extends OptionsOf<typeof waitOptions> {
}
declare const waitOptions: {
    /** Also returns at the first of these activities. A turn that ended before the last `send` does not count. */
    until: OptionSchema<"idle" | "waiting" | readonly ("idle" | "waiting")[]>;
    /** Also returns once the screen matches. It rejects with `not-running` if the run ends without a match. */
    text: OptionSchema<string | RegExp>;
    /** Rejects with `timeout` after this long. The default is never. */
    timeoutMs: OptionSchema<number>;
    signal: OptionSchema<AbortSignal>;
};
/** Options of `Run.send`. */
interface SendOptions extends OptionsOf<typeof sendOptions> {
}
declare const sendOptions: {
    /** `false` pastes without submitting. */
    enter: OptionSchema<boolean>;
    /** Types into an agent as into any other tool: whatever its screen shows, and with no confirmation. */
    raw: OptionSchema<boolean>;
    /** A text such as `/compact` is a message for the model, and not one of the agent's commands. */
    literal: OptionSchema<boolean>;
    /** Rejects with `timeout` if an agent is not ready for the message after this long. */
    timeoutMs: OptionSchema<number>;
    signal: OptionSchema<AbortSignal>;
};
/** Options of `Run.interrupt`. */
interface InterruptOptions extends OptionsOf<typeof interruptOptions> {
}
declare const interruptOptions: {
    signal: OptionSchema<AbortSignal>;
};
/** Options of `Run.allow`. */
interface AllowOptions extends OptionsOf<typeof allowOptions> {
}
declare const allowOptions: {
    /** The id of the question that is meant. If another is showing, no key is pressed. */
    question: OptionSchema<string>;
    signal: OptionSchema<AbortSignal>;
};
/** Options of `Run.deny`. */
interface DenyOptions extends OptionsOf<typeof denyOptions> {
}
declare const denyOptions: {
    /** A message that tells the agent what to do instead. */
    text: OptionSchema<string>;
    /** The id of the question that is meant. If another is showing, no key is pressed. */
    question: OptionSchema<string>;
    signal: OptionSchema<AbortSignal>;
};
/** Options of `Run.answer`. */
interface AnswerOptions extends OptionsOf<typeof answerOptions> {
}
declare const answerOptions: {
    /** First waits for the end of the turn that is going on. */
    wait: OptionSchema<boolean>;
    /** Rejects with `timeout` after waiting this long. The default is never. */
    timeoutMs: OptionSchema<number>;
    signal: OptionSchema<AbortSignal>;
};
/** A zod schema, or another [Standard Schema](https://standardschema.dev) that can give its JSON Schema. */
interface AnswerSchema<Value> {
    readonly '~standard': {
        readonly validate: (value: unknown) => Validated<Value> | Promise<Validated<Value>>;
    };
}
type Validated<Value> = {
    readonly value: Value;
    readonly issues?: undefined;
} | {
    readonly issues: readonly {
        readonly message: string;
        readonly path?: readonly (PropertyKey | {
            readonly key: PropertyKey;
        })[] | undefined;
    }[];
};
/** Options of `Run.ask`. */
interface AskOptions extends OptionsOf<typeof askOptions> {
}
declare const askOptions: {
    /** The answer must be JSON that fits this, and is given as its value. */
    schema: OptionSchema<AnswerSchema<unknown>>;
    /** How many more times it asks when an answer does not fit the schema. The default is 2. */
    retries: OptionSchema<number>;
    /** Rejects with `timeout` after this long. The default is never. */
    timeoutMs: OptionSchema<number>;
    signal: OptionSchema<AbortSignal>;
};
/** Options of `Run.capture`. */
interface CaptureOptions extends OptionsOf<typeof captureOptions> {
}
declare const captureOptions: {
    /** The scrollback too. */
    all: OptionSchema<boolean>;
};
/** Options of `Run.follow`. */
interface FollowOptions extends OptionsOf<typeof followOptions> {
}
declare const followOptions: {
    signal: OptionSchema<AbortSignal>;
};
/** Options of `Run.kill`. */
interface KillOptions extends OptionsOf<typeof killOptions> {
}
declare const killOptions: {
    /** How long the tool has to end by itself before it is forced. The default is 3,000. */
    graceMs: OptionSchema<number>;
    /** Lets it end an adopted run, and close that pane. */
    closeAdopted: OptionSchema<boolean>;
};
/** The size for `Run.resize`. A side that is left out stays as it is. */
interface ResizeOptions extends OptionsOf<typeof resizeOptions> {
}
declare const resizeOptions: {
    columns: OptionSchema<number>;
    rows: OptionSchema<number>;
};
/** Options of `Run.resume`. */
interface ResumeOptions extends OptionsOf<typeof resumeOptions> {
}
declare const resumeOptions: {
    /** The next message. */
    prompt: OptionSchema<string>;
    /** Opens it there, and not where it was. */
    method: OptionSchema<string>;
    /** Continues a copy of the conversation, beside the original. That may still be running. */
    fork: OptionSchema<boolean>;
    /** The default is the run's, with `-fork` for a fork. */
    name: OptionSchema<string>;
    /** Variables to add to the caller's. Those of the first launch are not kept. */
    env: OptionSchema<Readonly<Record<string, string | undefined>>>;
    signal: OptionSchema<AbortSignal>;
};
/** Which runs `listRuns` gives. */
interface ListOptions extends OptionsOf<typeof listOptions> {
}
declare const listOptions: {
    /** Only the runs that have all of these labels. */
    labels: OptionSchema<Readonly<Record<string, string>>>;
    /** Only the runs that this run, by id or name, started. */
    parent: OptionSchema<string>;
    state: OptionSchema<"unreachable" | "running" | "exited" | "lost" | readonly ("unreachable" | "running" | "exited" | "lost")[]>;
};
/** Options of `pruneRuns`. */
interface PruneOptions extends OptionsOf<typeof pruneOptions> {
}
declare const pruneOptions: {
    /** Keeps the runs that started or ended more recently than this. */
    olderThanMs: OptionSchema<number>;
    /** Also forgets the runs that cannot be proven to be over. Their tools may still be running. */
    unreachable: OptionSchema<boolean>;
    /** Only the runs that have all of these labels. */
    labels: OptionSchema<Readonly<Record<string, string>>>;
    /** Only reports. */
    dryRun: OptionSchema<boolean>;
};

/** What a tool is doing. `waiting` needs the user; `idle` has finished its turn. */
type Activity = 'working' | 'waiting' | 'idle' | 'unknown';
/** What an agent is asking the user. */
interface Question {
    /** It stays the same for as long as this question shows. */
    id: string;
    kind: QuestionKind;
    /** Its words on the screen. */
    text: string;
}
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
    /** ISO 8601: since when, by the agent's hook or else by the first look that saw it. */
    activitySince: string | null;
    /** `null` unless the activity is `waiting`. */
    question: Question | null;
    /** The agent's words, where its last turn ended in an API error, a rate limit or a missing login. */
    turnError: string | null;
    /** The agent's own id for its present conversation. */
    agentSession: string | null;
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
    labels: Labels;
    /** For the terminal's own commands. `null` where there is no terminal. */
    pane: PaneIds | null;
    /** The path of the worktree that it was launched in, and that one's branch. */
    worktree: string | null;
    branch: string | null;
    /** The id of the run that it continues. */
    resumes: string | null;
    /** What confines it. */
    sandbox: 'sandbox' | 'container' | null;
    /** ISO 8601. */
    startedAt: string;
    /** ISO 8601; `null` unless it has exited. */
    endedAt: string | null;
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
    /** Pastes text as one message, and submits it once. With an agent, it resolves when that has taken it. */
    send(text: string, options?: SendOptions): Promise<void>;
    /** Sends a message to an agent, waits for that turn, and gives the value of its JSON answer. */
    ask<Value>(text: string, options: AskOptions & {
        schema: AnswerSchema<Value>;
    }): Promise<Value>;
    /** Sends a message to an agent, waits for that turn, and gives its answer. */
    ask(text: string, options?: Omit<AskOptions, 'schema' | 'retries'>): Promise<string>;
    /** The agent's last message, as the model wrote it. It can be had until the run is pruned. */
    answer(options?: AnswerOptions): Promise<string>;
    /** Says yes to the agent's question, this once. */
    allow(options?: AllowOptions): Promise<void>;
    /** Says no to the agent's question. */
    deny(options?: DenyOptions): Promise<void>;
    /** Stops the agent's turn, and leaves it idle. */
    interrupt(options?: InterruptOptions): Promise<void>;
    /** Presses named keys, such as `enter`, `escape`, `up`, `ctrl-c` or `y`. */
    press(...keys: string[]): Promise<void>;
    /** The screen as plain text, without trailing blanks. After the end, the last screen. */
    capture(options?: CaptureOptions): Promise<string>;
    /** The lines of the scrollback and the screen, and then each new one until the run ends. */
    follow(options?: FollowOptions): AsyncIterable<string>;
    /** Waits for the end of the run, or for what the options name. */
    wait(options?: WaitOptions): Promise<RunStatus>;
    /** Brings the pane to the front of its terminal. */
    focus(): Promise<void>;
    /** Shows the run in this process's terminal until the user detaches; where that is not needed, `focus`. */
    attach(): Promise<void>;
    /** Gives the run a new name, and shows it as the title where the terminal can. */
    rename(name: string): Promise<void>;
    /** Gives the pane this many cells, as far as there is room. */
    resize(size: ResizeOptions): Promise<void>;
    /** Makes the pane fill its tab, or with `false` gives the others their room back. */
    zoom(zoomed?: boolean): Promise<void>;
    /** Starts it again after its end, with the same conversation, and gives the new run. */
    resume(options?: ResumeOptions): Promise<Run>;
    /** Asks the tool to end, then forces it. It takes the tool's descendants too, and closes the pane unless the user works in it. */
    kill(options?: KillOptions): Promise<RunStatus>;
}

/** Something that happened to a run. `activity` also tells of a new question, and of a host that comes or goes. */
type RunEvent = {
    /** ISO 8601. */
    at: string;
    /** The run just after it. */
    run: RunStatus;
} & ({
    type: 'started' | 'activity' | 'renamed' | 'ended';
} | {
    type: 'answer';
    answer: string;
});
/** Which events `runEvents` gives. */
interface EventOptions extends OptionsOf<typeof eventOptions> {
}
declare const eventOptions: {
    /** Begins with the runs on record: `started` for each, then its present activity or its end. */
    current: OptionSchema<boolean>;
    /** Ends the iteration. */
    signal: OptionSchema<AbortSignal>;
    labels: OptionSchema<Readonly<Record<string, string>>>;
    parent: OptionSchema<string>;
};

/** What to start, and where. */
interface CommandRequest extends OptionsOf<typeof commandOptions> {
    /** The program and its arguments. */
    argv: readonly string[];
}
declare const commandOptions: {
    argv: OptionSchema<readonly string[]>;
    /** Becomes the last argument. */
    prompt: OptionSchema<string>;
    /** The default is the current directory. */
    cwd: OptionSchema<string>;
    /** Variables to add to the caller's, or with `undefined` to remove. */
    env: OptionSchema<Readonly<Record<string, string | undefined>>>;
    /** A method or its alias. The default is `SPAWN_AI_METHOD`, else `auto`. */
    method: OptionSchema<string>;
    /** What `getRun` finds it by. The default is the program's name and the start of the id. */
    name: OptionSchema<string>;
    /** Your own keys and values, by which to find it again. */
    labels: OptionSchema<Readonly<Record<string, string>>>;
    /** The default is the name. */
    title: OptionSchema<string>;
    /** A new pane's share of the pane that it splits, such as `30%`. */
    size: OptionSchema<string>;
    /** The run, by id or name, to open beside. The default is the caller's own pane. */
    beside: OptionSchema<string>;
    /** The default depends on the method. */
    onExit: OptionSchema<"shell" | "close" | "hold">;
    /** With `keep`, the tool goes on when the user closes its window, and can be attached again. */
    onClose: OptionSchema<"keep" | "hangup">;
    /** Starts the tool through the user's login shell, for direnv, mise or nvm. */
    login: OptionSchema<boolean>;
    /** How long the terminal has to start the tool. The default is 30,000; with `login`, 60,000. */
    startTimeoutMs: OptionSchema<number>;
    /** Cancels the launch. It has no effect once the tool has started. */
    signal: OptionSchema<AbortSignal>;
};
/** Options of `createLauncher`. */
interface LauncherOptions extends OptionsOf<typeof launcherOptions> {
    backends: readonly Backend[];
}
declare const launcherOptions: {
    backends: OptionSchema<readonly Backend<unknown>[]>;
    /** Takes the place of `process.env` as the caller's environment. */
    env: OptionSchema<Readonly<Record<string, string | undefined>>>;
};

/** Launches and finds runs with one set of backends. */
interface Launcher {
    /** Resolves once the tool has started, and rejects with the cause when it cannot. */
    launch(request: CommandRequest): Promise<Run>;
    /** The runs on record, oldest first. */
    listRuns(options?: ListOptions): Promise<Run[]>;
    /** Finds a run by id, by name or by the start of its id. */
    getRun(idOrName: string): Promise<Run>;
    /** What happens to runs from this call on, whichever process starts them. */
    runEvents(options?: EventOptions): AsyncIterableIterator<RunEvent>;
    /** Removes the records and files of finished runs, and gives those runs. */
    pruneRuns(options?: PruneOptions): Promise<RunStatus[]>;
    /** Every method that `launch` takes. */
    listMethods(): MethodInfo[];
}

/** Makes a launcher from a set of backends. `foreground` and `skip` are always there. */
declare function createLauncher(options: LauncherOptions): Launcher;

/** How long and how often `poll` asks. */
interface PollOptions extends OptionsOf<typeof pollOptions> {
}
declare const pollOptions: {
    /** Gives up after this long. The default is never. With 0 or less, it asks once. */
    timeoutMs: OptionSchema<number>;
    /** The pause between two tries grows to this. The default is 50. */
    intervalMs: OptionSchema<number>;
    signal: OptionSchema<AbortSignal>;
};
/** Asks until the answer is truthy, and gives it; `undefined` when the time is up. */
declare function poll<T>(ask: () => T | Promise<T>, options?: PollOptions): Promise<Exclude<T, false | null | undefined> | undefined>;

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
interface MaterializeOptions extends OptionsOf<typeof materializeOptions> {
}
declare const materializeOptions: {
    /** The words that start a host which calls `execute` for `_spawn-ai`. The default is the sh entry. */
    entry: OptionSchema<readonly string[]>;
};
/** Writes a spec to a private file, and gives the line that runs it. */
declare function materialize(spec: SpawnSpecInput, options?: MaterializeOptions): Materialized;
/** Like `materialize`, with the file in `dir`. */
declare function materializeInDir(spec: SpawnSpecInput, dir: string, options?: MaterializeOptions): Materialized;

/** Reads and validates a spec, whoever wrote it, and leaves the file in place. */
declare function readSpec(path: string): SpawnSpec;

/** Removes this user's spec files that nobody ran for 24 hours, and gives their number. It never throws. */
declare function sweepStale(dir?: string): number;

/** Quotes one word for a POSIX shell. */
declare function quoteShell(word: string): string;

export { type Activity, type AllowOptions, type AnswerOptions, type AnswerSchema, type AskOptions, type Backend, type BackendContext, type Capability, type CaptureOptions, type CommandRequest, type DenyOptions, type Environment, type EventOptions, type ExecOptions, type ExecResult, type FollowOptions, type InPaneCommands, type InterruptOptions, type KillOptions, type Labels, type Launcher, type LauncherOptions, type ListOptions, type MaterializeOptions, type Materialized, type MethodDeclaration, type MethodInfo, type OnExit, type Pane, type PaneIds, type Place, type Placement, type PollOptions, type PruneOptions, type Question, type QuestionKind, type ResizeOptions, type ResumeOptions, type Run, type RunEvent, type RunState, type RunStatus, SPEC_VERSION, type SendOptions, SpawnError, type SpawnErrorCode, type SpawnSpec, type SpawnSpecInput, type WaitOptions, createLauncher, defineBackend, execute, materialize, materializeInDir, poll, quoteShell, readSpec, sweepStale };
