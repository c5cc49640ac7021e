import type { AgentDriver } from '@spawn-ai/core/internal';
import type { HookContext, Hooks, NoHooks } from '../hooks/hooks.js';
import type { CompletePreset } from '../presets/preset.js';

/** A built-in agent: its preset, and what data cannot say about it. */
export interface Agent {
  preset: CompletePreset;
  /** Sets one run up so that we hear from it. */
  hooks?: (context: HookContext) => Hooks | NoHooks;
  /** How to read what it says, and how its message box behaves. */
  driver?: Omit<AgentDriver, 'screen' | 'keys'>;
  /** True for a prompt that the agent would not take as one, until a space follows it. */
  misreads?: (prompt: string, headless: boolean) => boolean;
  /** True when the arguments that resume a session must follow these options of the user's. */
  resumesLast?: (options: readonly string[], headless: boolean) => boolean;
  /** Its parser, yargs, strips the outer quotes from the value of `--option=value`. */
  stripsQuotes?: boolean;
  /** Arguments that let it read the files in `{dir}` without asking. */
  allowReading?: readonly string[];
  /** Arguments with which it reads the prompt from `{prompt_file}` by itself. */
  promptFile?: readonly string[];
  /** Its headless mode alters a prompt among its arguments, but not one on standard input. */
  pipesPrompt?: boolean;
  /** Its interactive mode loses a prompt when it resumes a session. */
  dropsPromptOnResume?: boolean;
}
