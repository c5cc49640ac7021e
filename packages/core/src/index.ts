export {
  type Backend,
  type BackendContext,
  type Capability,
  defineBackend,
  type ExecOptions,
  type ExecResult,
  type InPaneCommands,
  type MethodDeclaration,
  type OnExit,
  type Pane,
  type Place,
  type Placement,
} from './backend/contract.js';
export { SpawnError, type SpawnErrorCode } from './errors.js';
export { createLauncher } from './launch/launcher.js';
export type {
  CommandRequest,
  Launcher,
  LauncherOptions,
  ListOptions,
  MethodInfo,
  PruneOptions,
} from './launch/launcher-types.js';
export type {
  Activity,
  CaptureOptions,
  KillOptions,
  Run,
  RunState,
  RunStatus,
  SendOptions,
  WaitOptions,
} from './run/run.js';
export { execute } from './spec/execute.js';
export {
  type Materialized,
  type MaterializeOptions,
  materialize,
  materializeInDir,
} from './spec/materialize.js';
export { readSpec } from './spec/read.js';
export { SPEC_VERSION, type SpawnSpec, type SpawnSpecInput } from './spec/spec.js';
export { sweepStale } from './spec/sweep.js';
export type { Environment } from './support/environment.js';
export { type PollOptions, poll } from './support/poll.js';
export { quoteShell } from './support/text.js';
