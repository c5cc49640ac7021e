import type { AgentKeys, ScreenRules } from './screen-rules.js';

/** The part of a run's record that says which agent it runs. */
export interface AgentRecord {
  name: string;
  /** The built-in agent that its preset extends. */
  base?: string;
  /** It started with a prompt, and so with a turn in progress. */
  prompted: boolean;
  headless?: boolean;
  /** It was told to continue a conversation, or a copy of one, by its id. */
  resumed?: boolean;
  /** The conversation that it was told to continue. */
  session?: string;
  screen: ScreenRules;
  keys?: AgentKeys;
  /** What its driver needs to find its conversation. Without it, there is none to read. */
  log?: Record<string, string>;
  /** It is sandboxed, so its conversation is read only from these places. */
  readable?: string[];
}

/** One step of a conversation. `at` is when, by the clock of the agent's machine. */
export type AgentEvent = { at?: number } & (
  | { type: 'session'; id: string | null }
  /** The model is given a message of the user's, or has finished one of its own. */
  | { type: 'prompt' | 'said'; text: string }
  /** The turn goes on, even if it seemed over. */
  | { type: 'working' }
  | { type: 'done' | 'cancelled' }
  | { type: 'failed'; text: string }
);

/** What a driver reads a conversation from. Every path is on the agent's machine. */
export interface LogSource {
  runDir: string;
  cwd: string;
  /** The record's `log`. */
  hints: Readonly<Record<string, string>>;
  ended: boolean;
  /** When the run started, by the agent's clock. */
  startedAt: number;
  screen: string;
  /** The rows that `add` builds from the whole lines of a growing file. Each is read once; one that throws is passed over. */
  lines<Row>(path: string, add: (rows: Row[], line: string) => void): Promise<readonly Row[]>;
  text(path: string): Promise<string | undefined>;
  /** The agent's own directory: its `variable`, or else `name` below HOME. */
  home(variable: string, name: string): Promise<string>;
  /** The first line that a sh script prints. It is kept under `key`, where a call with no script finds it. */
  find(key: string, script?: string, ...args: string[]): Promise<string | undefined>;
}

/** What core must know to steer one agent. */
export interface AgentDriver {
  screen: ScreenRules;
  keys: AgentKeys;
  /** Reads the conversation from the agent's events, or from its own record. */
  read?(source: LogSource): Promise<AgentEvent[]>;
  /** A turn can end with no trace in that, so a still screen overrules it. */
  endsSilently?: boolean;
  /** When it is short of time, it takes the Enter after a paste for a new line. */
  enterMayAddLine?: boolean;
  /** What it draws before it knows whether it has a question, unless settings hide all the rest. */
  firstFrame?: RegExp;
  /** What it shows before it has opened the conversation that it resumes. Text typed there is lost. */
  beforeResume?: RegExp;
  /** Its empty message box can show any text, as a suggestion. */
  suggests?: boolean;
  /** The most that it takes in one paste without wrapping it or filing it away. */
  paste?: { characters: number; lines: number };
  /** Its limit for one message. */
  maxCharacters?: number;
  /** What to put before a message that it would take for a command, by how that starts. */
  escapes?: readonly (readonly [start: RegExp, prefix: string])[];
}
