import type { ProcessId } from '../os/processes.js';

/** What the entry has reported in a run's `status` file, one fact a line. */
export interface EntryReport {
  /** The sh that waits for the tool. */
  supervisor?: ProcessId;
  tool?: ProcessId;
  /** Why the tool could not start. */
  failure?: string;
  exitCode?: number;
  /** The last screen is on disk. */
  saved?: boolean;
}

/** Reads a status file. A line that is still being written does not count. */
export function parseStatus(text = ''): EntryReport {
  const report: EntryReport = {};
  for (const line of text.split('\n').slice(0, -1)) {
    const [word, value = '', stamp = ''] = line.split(' ');
    if (word === 'supervisor') report.supervisor = { pid: Number(value), stamp };
    else if (word === 'started') report.tool = { pid: Number(value), stamp };
    else if (word === 'failed') report.failure = value;
    else if (word === 'exited' && /^\d+$/.test(value)) report.exitCode = Number(value);
    else if (word === 'saved') report.saved = true;
  }
  return report;
}
