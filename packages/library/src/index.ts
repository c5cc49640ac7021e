export type { ReadPromptOptions } from '@spawn-ai/agents';
export { type ItermRef, iterm } from '@spawn-ai/backend-iterm';
export { type KittyOptions, type KittyRef, kitty } from '@spawn-ai/backend-kitty';
export { pty } from '@spawn-ai/backend-pty';
export { type TmuxOptions, type TmuxRef, tmux } from '@spawn-ai/backend-tmux';
export { type WeztermRef, wezterm } from '@spawn-ai/backend-wezterm';
export { type ZellijOptions, type ZellijRef, zellij } from '@spawn-ai/backend-zellij';
export type { Layout, LayoutNode, LayoutPane, LayoutSplit, LayoutTab } from '@spawn-ai/config';
export {
  type Activity,
  type Backend,
  type BackendContext,
  type Capability,
  type CaptureOptions,
  defineBackend,
  type Environment,
  type ExecOptions,
  type ExecResult,
  execute,
  type InPaneCommands,
  type KillOptions,
  type ListOptions,
  type Materialized,
  type MaterializeOptions,
  type MethodDeclaration,
  type MethodInfo,
  materialize,
  materializeInDir,
  type OnExit,
  type Pane,
  type Place,
  type Placement,
  type PollOptions,
  type PruneOptions,
  poll,
  quoteShell,
  type Run,
  type RunState,
  type RunStatus,
  readSpec,
  type SendOptions,
  SPEC_VERSION,
  SpawnError,
  type SpawnErrorCode,
  type SpawnSpec,
  type SpawnSpecInput,
  sweepStale,
  type WaitOptions,
} from '@spawn-ai/core';
export type { PruneWorktreesResult } from '@spawn-ai/worktree';
export type { AgentInfo, LookupOptions } from './agents.js';
export { defaultBackends } from './backends.js';
export * from './default-launcher.js';
export type { Diagnosis, TerminalReport } from './doctor/diagnose.js';
export type { RoundTrip, TryMethodOptions } from './doctor/round-trip.js';
export type { LaunchPlan, LaunchRequest, Variables } from './launch/types.js';
export { createLauncher } from './launcher.js';
export type { Launcher, LauncherOptions } from './launcher-types.js';
export type { DownRequest, PanePlan, UpRequest, UpResult } from './layout/types.js';
export { type LaunchManyRequest, PartialLaunchError, type Progress } from './many/types.js';
export { readPromptFile } from './prompt-file.js';
export type { Approval, ConfigOptions } from './settings.js';
export type { PruneWorktreesOptions } from './worktrees.js';
