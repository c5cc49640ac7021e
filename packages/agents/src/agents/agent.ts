import type { AgentDriver } from '@spawn-ai/core/internal';
import type { HookContext, Hooks, NoHooks } from '../hooks/hooks.js';
import type { CompletePreset } from '../presets/preset.js';

/** One of an agent's own directories. What the lists do not name is a setting, which a sandbox lets it only read. */
export interface AgentHome {
  /** Below HOME, unless `variable` names another place. */
  path: string;
  variable?: string;
  /** The entries that hold conversations and logins, and so are written through. A directory ends in a slash. */
  state?: readonly string[] | 'all';
  /** Matches the entries that it makes afresh in a sandbox, where they are thrown away at the end. */
  scratch?: RegExp;
}

/** What an agent must have inside a sandbox. */
export interface AgentNeeds {
  homes: readonly AgentHome[];
  /** Files below HOME that hold settings and state in one. It gets a copy. */
  copies?: readonly string[];
  /** Its own variables: an extended regular expression for the start of a name. */
  variables: string;
  /** Files below HOME that hold its login. Other tools do not get to read them. */
  secrets: readonly string[];
}

/** The variables of the model providers, for an agent that can use any. */
export const ANY_PROVIDER =
  'ANTHROPIC_|OPENAI_|GEMINI_|GOOGLE_GENERATIVE_|OPENROUTER_|DEEPSEEK_|GROQ_|MISTRAL_|XAI_|AZURE_(OPENAI|API)_|OLLAMA_';

/** A built-in agent: its preset, and what data cannot say about it. */
export interface Agent {
  preset: CompletePreset;
  needs: AgentNeeds;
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
