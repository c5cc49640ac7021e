import type { Pane } from '../backend/contract.js';
import { SpawnError } from '../errors.js';
import { withLock } from '../support/lock.js';
import { poll, sleep } from '../support/poll.js';
import { printableLines, shown } from '../support/text.js';
import type { World } from '../world.js';
import { tidyScreen } from './capture.js';
import { keySequence } from './keys.js';
import { livePane, notRunning, type PaneUse, requireCapability } from './pane.js';
import { type RunRecord, recordDir } from './record.js';
import type { SendOptions } from './run.js';
import { showsAny } from './screen-rules.js';
import { readsLines } from './tty-mode.js';
import { type View, viewRun } from './view.js';

const MAX_MESSAGE_BYTES = 1024 * 1024;
// A tty in line mode drops the rest of a longer line.
const MAX_LINE_BYTES = process.platform === 'linux' ? 4095 : 1023;
// How long after its start a tool may take to begin reading keys.
const TOOL_START_MS = 2000;
const AGENT_START_MS = 15_000;
const DRAW_MS = 300;
// Closer together, an escape and the next key would read as one.
const KEY_GAP_MS = 80;

async function requireRunning(world: World, record: RunRecord): Promise<View> {
  const view = await viewRun(world, record);
  if (view.fault) throw view.fault;
  if (view.state === 'running') return view;
  throw notRunning(
    record,
    'send to',
    view.state === 'exited' ? 'it has exited' : `it is ${view.state}`,
  );
}

/** Types into a run while no one else does. */
async function typing(
  world: World,
  record: RunRecord,
  signal: AbortSignal | undefined,
  type: (pane: Pane, view: View) => Promise<void>,
) {
  const use: PaneUse = { verb: 'send to', needs: 'send' };
  requireCapability(world, record, use);
  await requireRunning(world, record);
  const work = async () => {
    const view = await requireRunning(world, record);
    await type(await livePane(world, record, use), view);
  };
  await withLock(`${recordDir(world.env, record.id)}/send.lock`, work, { signal });
}

/** Gives a new tool time to take over its tty, where early text would be lost. True if it reads lines. */
async function awaitReader(world: World, { record, report, events }: View, signal?: AbortSignal) {
  const pid = report.supervisor?.pid ?? 0;
  let lineMode: boolean | undefined;
  const readsKeys = async () => {
    lineMode = await readsLines(world.machine(record.host), pid);
    return !lineMode || (await viewRun(world, record)).state !== 'running';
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
    `${shown(record.name)} asks whether to trust its folder, and only you can answer. Use "spawn-ai attach ${record.id}".`,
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

async function submit(world: World, record: RunRecord, pane: Pane): Promise<void> {
  await world.machine(record.host).append(`${record.dir}/activity`, 'sent\n');
  await pane.write?.('\r');
}

/** Pastes one message. Control characters become their pictures, so nothing can end the paste early. */
export async function sendText(
  world: World,
  record: RunRecord,
  text: string,
  { enter = true, signal }: SendOptions,
): Promise<void> {
  checkMessage(text);
  const message = printableLines(text);
  await typing(world, record, signal, async (pane, view) => {
    const lineMode = await awaitReader(world, view, signal);
    if (lineMode && message.split('\n').some((line) => Buffer.byteLength(line) > MAX_LINE_BYTES)) {
      throw new SpawnError(
        'too-large',
        `${shown(record.name)} reads whole lines, and its tty would cut one over ${MAX_LINE_BYTES} bytes. Send shorter lines.`,
      );
    }
    await refuseTrustQuestion(record, pane);
    await requireRunning(world, record);
    if (message !== '') await pane.paste?.(message);
    if (!enter) return;
    // Many tools take an Enter right after a paste for part of it.
    if (!lineMode) await sleep(Math.min(250 + message.length / 100, 5000));
    const after = await viewRun(world, record);
    if (after.fault) throw after.fault;
    if (after.state === 'running') await submit(world, record, pane);
  });
}

/** Presses named keys, one after the other. */
export async function pressKeys(
  world: World,
  record: RunRecord,
  keys: readonly string[],
): Promise<void> {
  const sequences = keys.map(keySequence);
  await typing(world, record, undefined, async (pane) => {
    for (const [index, sequence] of sequences.entries()) {
      if (index > 0) await sleep(KEY_GAP_MS).then(() => requireRunning(world, record));
      await (sequence === '\r' ? submit(world, record, pane) : pane.write?.(sequence));
    }
  });
}
