import { poll } from '../support/poll.js';
import { printableLines } from '../support/text.js';
import type { World } from '../world.js';
import { livePane, notRunning, type PaneUse, paneOf, requireCapability } from './pane.js';
import type { RunRecord } from './record.js';
import { type View, viewRun } from './view.js';

const SAVE_TIMEOUT_MS = 5000;

/** Screen text without trailing blanks, and with nothing that a terminal would act on. */
export function tidyScreen(text: string): string {
  const lines = printableLines(text).split('\n');
  return lines
    .map((line) => line.trimEnd())
    .join('\n')
    .trimEnd();
}

/** Looks at a run once the entry has had time to keep its last screen. */
export async function settledView(
  world: World,
  record: RunRecord,
  signal?: AbortSignal,
): Promise<View> {
  let view = await viewRun(world, record, signal);
  const isSaving = () => view.state === 'exited' && !view.report.saved && view.supervisorAlive;
  const look = async () => {
    view = await viewRun(world, record, signal);
    return !isSaving();
  };
  if (isSaving()) await poll(look, { timeoutMs: SAVE_TIMEOUT_MS });
  return view;
}

/** A run's screen, live or kept. */
export async function captureRun(
  world: World,
  record: RunRecord,
  all: boolean,
  signal?: AbortSignal,
): Promise<string> {
  const use: PaneUse = { verb: 'capture', needs: all ? 'scrollback' : 'capture', signal };
  requireCapability(world, record, use);
  let view = await settledView(world, record, signal);
  if (view.fault) throw view.fault;
  if (view.state === 'running') {
    let text: string | undefined;
    let failure: unknown;
    try {
      text = await (await livePane(world, record, use)).capture?.({ all });
    } catch (error) {
      failure = error;
    }
    // The tool may have ended meanwhile, and taken its pane along.
    view = await settledView(world, record, signal);
    if (view.state !== 'exited') {
      if (failure) throw failure;
      return tidyScreen(text ?? '');
    }
  }
  const kept = await world
    .machine(record.host)
    .read(`${record.dir}/${all ? 'scrollback' : 'screen'}`);
  if (kept !== undefined) return tidyScreen(kept);
  const pane = await paneOf(world, record, signal);
  if (pane?.capture && (await pane.exists())) return tidyScreen(await pane.capture({ all }));
  throw notRunning(record, 'capture', 'its pane closed before the screen could be kept');
}
