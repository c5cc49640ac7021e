import type { Agent } from '../agents/agent.js';
import { aider } from '../agents/aider.js';
import { claude } from '../agents/claude.js';
import { codex } from '../agents/codex.js';
import { copilot } from '../agents/copilot.js';
import { cursor } from '../agents/cursor.js';
import { gemini } from '../agents/gemini.js';
import { opencode } from '../agents/opencode.js';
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

/** The presets that need no config, by name. */
export const builtInPresets = Object.fromEntries(
  Object.entries(AGENTS).map(([name, { preset }]) => [name, preset]),
) as Readonly<Record<BuiltInName, CompletePreset>>;
