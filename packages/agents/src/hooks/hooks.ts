import { type Environment, quoteShell } from '@spawn-ai/core';

/** What a hook can report. */
export type ActivityEvent = 'ready' | 'prompt' | 'working' | 'waiting' | 'idle';

/** What an agent's hooks are built from. */
export interface HookContext {
  /** The options that the user gave, in the preset's `command` and for this launch. */
  options: readonly string[];
  /** The environment that the agent will have, as far as it is known. */
  env: Environment;
  runDir: string;
  reportArgv: readonly string[];
  cwd: string;
  remote: boolean;
}

/** Additions that make one run report its activity. */
export interface Hooks {
  args?: string[];
  /** The arguments repeat an option of the user's and include its effect, so they must come later. */
  last?: boolean;
  env?: Record<string, string>;
  files: Record<string, string>;
}

/** Why a run gets no hooks. */
export interface NoHooks {
  reason: string;
}

/** The shell command that reports an event. */
export function reportLine({ reportArgv }: HookContext, event: ActivityEvent): string {
  return [...reportArgv, event].map(quoteShell).join(' ');
}

/** The same for an agent that pipes the event to its hook, and would meet a closed pipe. */
export function readAndReportLine(context: HookContext, event: ActivityEvent): string {
  return `cat >/dev/null; ${reportLine(context, event)}`;
}

/** The text of a JSON file. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

/** True for a JSON object or a TOML table. */
export function isTable(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
