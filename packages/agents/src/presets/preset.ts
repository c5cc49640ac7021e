/**
 * How to start one agent: the same data as an entry under `agents:` in the config. The command line
 * is `command`, `headless`, `resume`, `model`, `yolo`, the caller's arguments, then `prompt`.
 * A key that is missing or `false` is something the agent cannot do.
 */
export interface AgentPreset {
  /** The built-in preset that supplies the missing keys. The default is the one of the same name. */
  extends?: string;
  /** The program and the arguments it always gets. Required unless a built-in preset supplies it. */
  command?: readonly string[];
  /** Arguments that hold `{prompt}` or `{prompt_file}`. The default is `['{prompt}']`. */
  prompt?: readonly string[] | false;
  /** Arguments that make the agent answer once and exit. */
  headless?: readonly string[] | false;
  /** Takes the place of `prompt` in a headless run. */
  headless_prompt?: readonly string[];
  /** Arguments that hold `{model}`. */
  model?: readonly string[] | false;
  /** Arguments that continue the latest session. */
  resume?: readonly string[] | false;
  /** Arguments that continue the session `{id}`. */
  resume_id?: readonly string[] | false;
  /** Arguments that skip the agent's permission questions. */
  yolo?: readonly string[] | false;
  /** Variables added to the agent's environment. */
  env?: Readonly<Record<string, string>>;
  /** `false` leaves out the activity hooks of a built-in agent. */
  hooks?: boolean;
  /** Regular expressions that read the agent's activity off the last lines of its screen. */
  screen?: {
    /** A question about trusting the folder. */
    trust?: string[];
    /** Any other question to the user. */
    waiting?: string[];
    /** A turn in progress. */
    working?: string[];
    /** A turn that is over. It counts once the screen is still and no other rule matches. */
    idle?: string[];
  };
}

/** A preset with everything it inherits filled in. */
export type CompletePreset = AgentPreset & { command: readonly string[] };

/** The names of the built-in presets. */
export const BUILT_IN_NAMES = [
  'claude',
  'codex',
  'gemini',
  'opencode',
  'copilot',
  'qwen',
  'cursor',
  'aider',
] as const;
