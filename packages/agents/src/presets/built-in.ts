import type { AgentDriver } from '@spawn-ai/core/internal';
import type { Agent, AgentNeeds } from '../agents/agent.js';
import { aider } from '../agents/aider/agent.js';
import { claude } from '../agents/claude/agent.js';
import { codex } from '../agents/codex/agent.js';
import { copilot } from '../agents/copilot/agent.js';
import { cursor } from '../agents/cursor.js';
import { gemini } from '../agents/gemini/agent.js';
import { opencode } from '../agents/opencode/agent.js';
import { qwen } from '../agents/qwen.js';
import type { BUILT_IN_NAMES, CompletePreset } from './preset.js';

type BuiltInName = (typeof BUILT_IN_NAMES)[number];

const AGENTS = { claude, codex, gemini, opencode, copilot, qwen, cursor, aider } satisfies Record<
  BuiltInName,
  Agent
>;

/** The built-in agent of that name. */
export function builtInAgent(name: string): Agent | undefined {
  return Object.hasOwn(AGENTS, name) ? AGENTS[name as BuiltInName] : undefined;
}

/** How to steer the built-in agent of that name. */
export function builtInDriver(name: string): AgentDriver | undefined {
  const agent = builtInAgent(name);
  return (
    agent && { ...agent.driver, screen: agent.preset.screen ?? {}, keys: agent.preset.keys ?? {} }
  );
}

/** What a preset's agent must have inside a sandbox. Nothing is known of one that is not built in. */
export function needsOf(name: string, preset: { extends?: string }): AgentNeeds | undefined {
  return builtInAgent(preset.extends ?? name)?.needs;
}

/** The files below HOME that hold any agent's login. */
export function agentSecrets(): string[] {
  return Object.values(AGENTS).flatMap(({ needs }) => needs.secrets);
}

/** The presets that need no config, by name. */
export const builtInPresets = Object.fromEntries(
  Object.entries(AGENTS).map(([name, { preset }]) => [name, preset]),
) as Readonly<Record<BuiltInName, CompletePreset>>;
