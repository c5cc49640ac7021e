// Shared by the packages of this repository. It is not public, and changes without notice.

export { type ChosenMethod, chooseMethod } from './backend/auto.js';
export { contextFor } from './backend/context.js';
export { type Method, methodFor, methodName, spellingsOf } from './backend/methods.js';
export { codeOf, exitCodeOf, reasonOf, storageError, throwIfAborted } from './errors.js';
export { createWorld, launcherOf } from './launch/launcher.js';
export { checkName, checkTypes, splits } from './launch/options.js';
export {
  type Command,
  type CommandPlace,
  type Plan,
  type PlanRequest,
  planLaunch,
} from './launch/plan.js';
export { startLaunch } from './launch/start.js';
export { runProgram, startFailure } from './machine/exec.js';
export type { Machine, MarkedProcess, Sighting, Site } from './machine/machine.js';
export { findProcess, PS_COLUMNS, parseProcStat, parsePs } from './machine/processes.js';
export { forgetRun } from './run/forget.js';
export { paneOf } from './run/pane.js';
export { type RunRecord, readRecords, runsDir } from './run/record.js';
export type { ScreenRules } from './run/screen-rules.js';
export { entryScript } from './spec/entry.js';
export { ensureRuntimeDir, runtimeDirPath } from './spec/runtime-dir.js';
export { absoluteDirectory } from './support/cwd.js';
export { environmentFrom, filterEnv } from './support/environment.js';
export * from './support/files.js';
export { withLock } from './support/lock.js';
export { sleep } from './support/poll.js';
export { findProgram } from './support/program.js';
export { didYouMean, fingerprint, printable, printableLines, shown } from './support/text.js';
export type { World } from './world.js';
