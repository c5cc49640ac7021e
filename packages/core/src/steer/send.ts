import type { Pane } from '../backend/contract.js';
import type { Caller } from '../caller/caller.js';
import { SpawnError } from '../errors.js';
import { withLock } from '../os/lock.js';
import { poll, sleep } from '../os/poll.js';
import { type RunRecord, recordDir } from '../record/record.js';
import { showsAny } from '../record/screen-rules.js';
import { tidyScreen } from '../run/capture.js';
import { type InspectedRun, inspectRun } from '../run/inspect.js';
import type { SendOptions } from '../run/options.js';
import { livePane, notRunning, type PaneUse, requireCapability } from '../run/pane.js';
import { printableLines, quoted } from '../text.js';
import { keySequence } from './keys.js';
import { readsLines } from './tty-mode.js';

const MAX_MESSAGE_BYTES = 1024 * 1024;
// A tty in line mode drops the rest of a longer line.
const MAX_LINE_BYTES = process.platform === 'linux' ? 4095 : 1023;
// How long after its start a tool may take to begin reading keys.
const TOOL_START_MS = 2000;
const AGENT_START_MS = 15_000;
const DRAW_MS = 300;
// Closer together, an escape and the next key would read as one.
const KEY_GAP_MS = 80;

async function requireRunning(caller: Caller, record: RunRecord): Promise<InspectedRun> {
  const run = await inspectRun(caller, record);
  if (run.fault) throw run.fault;
  if (run.state === 'running') return run;
  throw notRunning(
    record,
    'send to',
    run.state === 'exited' ? 'it has exited' : `it is ${run.state}`,
  );
}

/** Types into a run while no one else does. */
async function typing(
  caller: Caller,
  record: RunRecord,
  signal: AbortSignal | undefined,
  type: (pane: Pane, run: InspectedRun) => Promise<void>,
) {
  const use: PaneUse = { verb: 'send to', needs: 'send' };
  requireCapability(caller, record, use);
  await requireRunning(caller, record);
  const work = async () => {
    const run = await requireRunning(caller, record);
    await type(await livePane(caller, record, use), run);
  };
  await withLock(`${recordDir(caller.env, record.id)}/send.lock`, work, { signal });
}

/** Gives a new tool time to take over its tty, where early text would be lost. True if it reads lines. */
async function awaitReader(
  caller: Caller,
  { record, report, events }: InspectedRun,
  signal?: AbortSignal,
) {
  const pid = report.supervisor?.pid ?? 0;
  let lineMode: boolean | undefined;
  const readsKeys = async () => {
    lineMode = await readsLines(caller.machine(record.host), pid);
    return !lineMode || (await inspectRun(caller, record)).state !== 'running';
  };
  const age = Date.now() - Date.parse(record.startedAt);
  const timeoutMs = events.includes('sent')
    ? 0
    : (record.agent ? AGENT_START_MS : TOOL_START_MS) - age;
  if ((await poll(readsKeys, { timeoutMs, signal, intervalMs: 100 })) && timeoutMs > 0) {
    await sleep(DRAW_MS, signal);
  }
  return lineMode === true;
}

async function refuseTrustQuestion(record: RunRecord, pane: Pane): Promise<void> {
  const patterns = record.agent?.screen.trust;
  if (!patterns?.length || !pane.capture) return;
  const draw = async () => tidyScreen((await pane.capture?.({ all: false })) ?? '');
  const screen = await poll(draw, { timeoutMs: TOOL_START_MS, intervalMs: 200 });
  if (!showsAny(screen ?? '', patterns)) return;
  throw new SpawnError(
    'needs-user',
    `${quoted(record.name)} asks whether to trust its folder, and only you can answer. Use "spawn-ai attach ${record.id}".`,
  );
}

function checkMessage(text: string): void {
  if (typeof text !== 'string')
    throw new SpawnError('invalid-input', 'the text to send must be a string.');
  if (Buffer.byteLength(text) <= MAX_MESSAGE_BYTES) return;
  throw new SpawnError(
    'too-large',
    'a message may be 1 MiB at most. Put it in a file, and send the path.',
  );
}

async function submit(caller: Caller, record: RunRecord, pane: Pane): Promise<void> {
  await caller.machine(record.host).append(`${record.dir}/activity`, 'sent\n');
  await pane.write?.('\r');
}

/** Pastes one message. Control characters become their pictures, so nothing can end the paste early. */
export async function sendText(
  caller: Caller,
  record: RunRecord,
  text: string,
  { enter = true, signal }: SendOptions,
): Promise<void> {
  checkMessage(text);
  const message = printableLines(text);
  await typing(caller, record, signal, async (pane, run) => {
    const lineMode = await awaitReader(caller, run, signal);
    if (lineMode && message.split('\n').some((line) => Buffer.byteLength(line) > MAX_LINE_BYTES)) {
      throw new SpawnError(
        'too-large',
        `${quoted(record.name)} reads whole lines, and its tty would cut one over ${MAX_LINE_BYTES} bytes. Send shorter lines.`,
      );
    }
    await refuseTrustQuestion(record, pane);
    await requireRunning(caller, record);
    if (message !== '') await pane.paste?.(message);
    if (!enter) return;
    // Many tools take an Enter right after a paste for part of it.
    if (!lineMode) await sleep(Math.min(250 + message.length / 100, 5000));
    const after = await inspectRun(caller, record);
    if (after.fault) throw after.fault;
    if (after.state === 'running') await submit(caller, record, pane);
  });
}

/** Presses named keys, one after the other. */
export async function pressKeys(
  caller: Caller,
  record: RunRecord,
  keys: readonly string[],
): Promise<void> {
  const sequences = keys.map(keySequence);
  await typing(caller, record, undefined, async (pane) => {
    for (const [index, sequence] of sequences.entries()) {
      if (index > 0) await sleep(KEY_GAP_MS).then(() => requireRunning(caller, record));
      await (sequence === '\r' ? submit(caller, record, pane) : pane.write?.(sequence));
    }
  });
}
