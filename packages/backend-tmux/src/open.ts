import { type BackendContext, type ExecResult, type Placement, SpawnError } from '@spawn-ai/core';
import { literal, runTmux, serverIsGone, type TmuxOptions, tmuxFailure } from './client.js';
import type { TmuxRef } from './ref.js';

const REPORT = [
  '-P',
  '-F',
  '#{pane_id} #{window_id} #{pane_pid} #{pid} #{start_time} #{pane_width} #{pane_height} #{socket_path}',
];
// Below this, a new pane is evened out with its neighbours.
const ROOMY = { width: 40, height: 10 };
const SESSION_TRIES = 5;

interface Opening {
  placement: Placement<TmuxRef>;
  entryArgv: readonly string[];
  context: BackendContext;
}

async function paneFrom({ context }: Opening, result: ExecResult, what: string) {
  const [, pane, window, process, server, started, width, height, socket] =
    /^(%\d+) (@\d+) (\d+) (\d+) (\d+) (\d+) (\d+) (.+)$/m.exec(result.stdout) ?? [];
  if (!pane || !socket) throw await tmuxFailure(context, `open a tmux ${what}`, result);
  const ref: TmuxRef = {
    socket,
    server: Number(server),
    started: Number(started),
    pane,
    window,
    process: Number(process),
    ownWindow: what !== 'pane',
  };
  return { ref, width: Number(width), height: Number(height) };
}

function newWindow({ placement, entryArgv }: Opening, ...target: string[]): string[] {
  const flags = [...(placement.background ? ['-d'] : []), ...target, ...REPORT];
  return ['new-window', ...flags, '-n', literal(placement.title), '--', ...entryArgv];
}

async function openWindow(opening: Opening, { socket, pane }: TmuxRef): Promise<TmuxRef> {
  // new-window takes no pane for a target, but goes to the session of the client's TMUX_PANE.
  const commands = [['has-session', '-t', pane], newWindow(opening)];
  const result = await runTmux(opening.context, socket, commands, { env: { TMUX_PANE: pane } });
  return (await paneFrom(opening, result, 'window')).ref;
}

/** tmux changes some characters of a name, and reads others as an id, so the id is looked up. */
async function sessionId(context: BackendContext, socket: string | undefined, name: string) {
  const { stdout } = await runTmux(context, socket, [
    ['list-sessions', '-F', '#{session_id} #{session_name}'],
  ]);
  const rows = stdout.split('\n').map((line) => line.split(/ (.*)/));
  return rows.find((row) => row[1] === name)?.[0];
}

async function openSession(opening: Opening, socket: string | undefined, name: string) {
  const { placement, entryArgv, context } = opening;
  const names = ['-s', literal(name.replace(/[.:]/g, '_')), '-n', literal(placement.title)];
  const create = [
    ['new-session', '-d', ...REPORT, ...names, '--', ...entryArgv],
    ['set-option', 'destroy-unattached', 'off'],
  ];
  // The session, or its whole server, can come and go between two calls.
  for (let attempt = 1; ; attempt++) {
    let result = await runTmux(context, socket, create, {
      env: { TMUX: undefined, TMUX_PANE: undefined },
    });
    const taken = /^duplicate session: (.*)$/m.exec(result.stderr)?.[1];
    const id = taken === undefined ? undefined : await sessionId(context, socket, taken);
    if (id) result = await runTmux(context, socket, [newWindow(opening, '-t', `${id}:`)]);
    const raced = result.stdout === '' && (taken !== undefined || serverIsGone(result));
    if (!raced || attempt === SESSION_TRIES)
      return (await paneFrom(opening, result, 'session')).ref;
  }
}

async function openSplit(opening: Opening, beside: TmuxRef): Promise<TmuxRef> {
  const { placement, entryArgv, context } = opening;
  const { place, background, percent, title } = placement;
  const flags = [
    place === 'pane-h' ? '-h' : '-v',
    ...(background ? ['-d'] : []),
    ...(percent ? ['-l', `${percent}%`] : []),
  ];
  const split = ['split-window', ...flags, '-t', beside.pane, ...REPORT, '--', ...entryArgv];
  const result = await runTmux(context, beside.socket, [split]);
  if (/no space for/.test(result.stderr)) {
    context.notice('there was no room for another tmux pane, so a new window was opened.');
    return openWindow(opening, beside);
  }
  const { ref, width, height } = await paneFrom(opening, result, 'pane');
  const cramped = !percent && (place === 'pane-h' ? width < ROOMY.width : height < ROOMY.height);
  await runTmux(context, ref.socket, [
    ['select-pane', '-t', ref.pane, '-T', literal(title)],
    ...(cramped ? [['select-layout', '-E', '-t', ref.pane]] : []),
  ]);
  return ref;
}

/** Opens a session, window or pane whose own command is the entry. */
export async function openInTmux(options: TmuxOptions, opening: Opening): Promise<TmuxRef> {
  const { place, beside, session = 'spawn-ai' } = opening.placement;
  const { host } = opening.context;
  // Another host has no caller's pane, so its windows gather in one session.
  const gathers = place === 'tab' && !beside && host !== undefined;
  if (place === 'session' || gathers)
    return openSession(opening, beside?.socket ?? options.socket, session);
  if (!beside && host !== undefined) {
    throw new SpawnError(
      'unsupported',
      `cannot open a tmux pane on ${host}: there is no pane to split. Add --beside RUN for a run on that host, or use -T t-w.`,
    );
  }
  if (!beside) {
    throw new SpawnError(
      'terminal-not-running',
      `cannot open a tmux ${place === 'tab' ? 'window' : 'pane'}: the caller is not inside tmux. Use -T t for a new session, -T t:NAME for a window in a named one, or --beside RUN.`,
    );
  }
  return place === 'tab' ? openWindow(opening, beside) : openSplit(opening, beside);
}
