import type { Environment } from '@spawn-ai/core';
import type { AgentRecord } from '@spawn-ai/core/internal';
import type { AgentPreset } from '../presets/preset.js';

/** One launch of an agent. */
export interface AgentCommandInput {
  /** The name under which the preset was found. */
  name: string;
  /** What `findPreset` gave. */
  preset: AgentPreset;
  prompt?: string;
  /** The user's own arguments for the agent. They are never altered. */
  args?: readonly string[];
  model?: string;
  /** Answer once and exit. */
  headless?: boolean;
  /** Continue the latest session, or the one with this id. */
  resume?: boolean | string;
  /** Continue a copy of that session. */
  fork?: boolean;
  /** Skip the agent's permission questions. */
  yolo?: boolean;
  /** The run's private directory, on the machine where the agent runs. */
  runDir: string;
  /** A hook runs this, followed by the name of an event. */
  reportArgv: readonly string[];
  /** The caller's environment; empty for a remote launch. */
  env: Environment;
  cwd: string;
  /** The agent runs on another machine, so its settings cannot be read here. */
  remote: boolean;
}

/** What to run, and what to put in place first. */
export interface AgentCommand {
  argv: string[];
  /** Variables to add to the environment. */
  env: Record<string, string>;
  /** Variables that a profile on another machine may overrule. */
  defaultEnv: Record<string, string>;
  /** Text to write below `runDir`, by relative path. A path may have folders. */
  files: Record<string, string>;
  /** What the user should be told. */
  notices: string[];
  /** The one of these files that becomes the agent's standard input. */
  input?: string;
  /** The files that it writes below `runDir`. */
  writes: string[];
  /** What the run's record needs to steer it. */
  agent: Omit<AgentRecord, 'name' | 'prompted'>;
}
