import { Environment, Backend, LauncherOptions, Launcher } from '@spawn-ai/core';

/** A scratch user: a home, a temp directory and an environment that points at nothing else. */
interface Sandbox {
    /** Holds everything. Its path is short and plain, so sockets fit in it. */
    dir: string;
    home: string;
    /** `HOME`, `TMPDIR`, the XDG directories, `SHELL`, `TERM`, a UTF-8 `LANG` and this process's `PATH`. */
    env: Record<string, string>;
    /** Writes a file below `dir`, with its directories, and gives its path. */
    write(name: string, text: string, mode?: number): string;
    /** Makes a directory below `dir`, and gives its path. */
    mkdir(name: string): string;
    /** Removes `dir`. Stand-in tools that still run then end by themselves. */
    cleanup(): Promise<void>;
}
/** Makes a sandbox under /tmp. */
declare function createSandbox(): Sandbox;

/**
 * A stand-in for an agent's input box. It goes raw, turns on bracketed paste, and takes an Enter
 * within 50 ms of a paste for part of the paste. It prints `chat ready`, and `got N: TEXT` for each
 * message. The message `exit N` ends it with that code.
 */
interface Chat {
    /** Starts it, whatever the PATH. */
    argv: string[];
    /** Waits until it reads its terminal. */
    ready(): Promise<void>;
    /** The messages submitted so far, with LF for line breaks. */
    messages(): string[];
    /** What was pasted so far, submitted or not. */
    pastes(): string[];
    /** What arrived outside a paste so far: one character or escape sequence for each key. */
    keys(): string[];
    /** Waits for at least `count` messages, and gives them all. */
    waitForMessages(count: number): Promise<string[]>;
}
/** Writes a chat into the sandbox. Start each one once. */
declare function createChat(sandbox: Sandbox): Chat;

/** Asks until the answer is truthy, and gives it. When the time is up, throws an error that names `what`. */
declare function eventually<T>(what: string | (() => string), ask: () => T | Promise<T>, timeoutMs?: number): Promise<Exclude<T, false | null | undefined>>;

/** Options of `openPty`. */
interface PtyOptions {
    /** The program's whole environment. */
    env: Environment;
    /** The default is `env.HOME`. */
    cwd?: string;
    /** The default is 80. */
    cols?: number;
    /** The default is 24. */
    rows?: number;
}
/** A program in a terminal of its own, as a user would see it. */
interface Pty {
    pid: number;
    /** Gives the exit code, 128 plus the number for a signal, once the last output is on the screen. */
    exit: Promise<number>;
    /** Types. Enter is `\r`. */
    write(keys: string): void;
    /** The screen as text, without trailing blanks; with `all`, the scrollback too. */
    screen(options?: {
        all?: boolean;
    }): string;
    /** Waits for text on the screen, and gives the screen. The error shows what was there instead. */
    waitFor(text: string | RegExp, timeoutMs?: number): Promise<string>;
    resize(cols: number, rows: number): void;
    /** Hangs up, like closing the window, and waits for the program's end. */
    close(): Promise<void>;
}
/** Starts a program on a real pty, with a terminal emulator that answers its queries. */
declare function openPty([program, ...args]: readonly string[], options: PtyOptions): Pty;

/** What a recorder was started with. */
interface Recording {
    /** The arguments that followed `Recorder.argv`. */
    args: string[];
    cwd: string;
    env: Record<string, string>;
    pid: number;
    /** Standard input, output and error are all a terminal. */
    tty: boolean;
}
/** A stand-in tool that records how it was started, prints `recorder ready`, and sleeps. */
interface Recorder {
    /** Starts it, whatever the PATH. Add your own arguments. */
    argv: string[];
    /** One recording for each start so far. */
    recordings(): Recording[];
    /** Waits for the first start. */
    read(): Promise<Recording>;
}
/** Writes a recorder into the sandbox. With `exitCode`, it exits instead of sleeping. */
declare function createRecorder(sandbox: Sandbox, options?: {
    exitCode?: number;
}): Recorder;

/** Programs that must be on PATH, or names with whether each is at hand. */
type Requirements = readonly string[] | Readonly<Record<string, boolean>>;
/** A program's full path on this process's PATH. */
declare function findOnPath(program: string): string | undefined;
/**
 * Like `describe`, for tests that need other programs. When one is missing, the suite is skipped
 * and says so; it fails instead if the comma-separated `SPAWN_AI_REQUIRE` names that program.
 */
declare function describeWith(needs: Requirements, title: string, body: () => void): void;

type Awaitable<T> = T | Promise<T>;
/** A pane's rectangle within its tab, in cells or any other unit. */
interface Geometry {
    left: number;
    top: number;
    width: number;
    height: number;
}
/** What holds a pane. Leave out the levels that the terminal lacks. */
interface Location {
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
interface TestTerminal<Ref> {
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
interface BackendSubject<Ref> {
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

/** Registers a vitest suite that tests a backend against the whole contract. */
declare function testBackend<Ref>(subject: BackendSubject<Ref>): void;

export { type BackendSubject, type Chat, type Geometry, type Location, type Pty, type PtyOptions, type Recorder, type Recording, type Requirements, type Sandbox, type TestTerminal, createChat, createRecorder, createSandbox, describeWith, eventually, findOnPath, openPty, testBackend };
