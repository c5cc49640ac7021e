import { type Caller, inspectRun, type RunRecord, readRecords } from '@spawn-ai/core/internal';

/** The run that continues this one, however many times that has been resumed; else itself. */
export function latestOf(caller: Caller, record: RunRecord): RunRecord {
  const next = readRecords(caller.env).findLast(({ resumes }) => resumes === record.id);
  return next ? latestOf(caller, next) : record;
}

/** True while the run's tool is known to run. */
export async function isRunning(caller: Caller, record: RunRecord): Promise<boolean> {
  return (await inspectRun(caller, record)).state === 'running';
}
