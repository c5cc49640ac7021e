import { isatty } from 'node:tty';
import type { Backend } from '../backend/contract.js';
import { type Method, methodFor, parseMethod } from '../backend/methods.js';
import { reasonOf, SpawnError, throwIfAborted } from '../errors.js';
import { patienceFor } from '../os/patience.js';
import { findProcess } from '../os/processes.js';
import { backendContext } from './backend-context.js';
import type { Caller } from './caller.js';

/** What besides its name decides a method. */
export interface MethodOptions {
  host?: string;
  /** `auto` must not choose the foreground. */
  noForeground?: boolean;
  signal?: AbortSignal;
}

/** A method that can be launched, and why it is this one. */
export type ChosenMethod = Method & { why: string };

/** Why the caller's pane cannot be used; `undefined` when it can. */
async function faultOf(caller: Caller, backend: Backend, signal?: AbortSignal) {
  try {
    const pane = backend.pane(
      backend.detect?.(caller.env),
      backendContext(caller, backend, { signal, patienceMs: patienceFor(caller.env, 'launch') }),
    );
    return (await pane.exists())
      ? undefined
      : `The variables of ${backend.name} lead to no live pane.`;
  } catch (error) {
    throwIfAborted(signal);
    return `${backend.name} cannot be used: ${reasonOf(error)}`;
  }
}

// Variables leak inwards in any order, so only the process tree tells which terminal is inside.
function innermost(live: Backend[]): Backend | undefined {
  if (live.length < 2) return live[0];
  for (let row = findProcess(process.ppid); row && row.pid > 1; row = findProcess(row.parent)) {
    const { name } = row;
    const owner = live.find((backend) => backend.processName?.test(name));
    if (owner) return owner;
  }
  return live.find((backend) => backend.multiplexer) ?? live[0];
}

async function chooseHere(caller: Caller, background: boolean, options: MethodOptions) {
  const { backends, env } = caller;
  const claimed = backends.filter(
    (one) => methodFor(one, 'tab', false) && one.detect?.(env) !== undefined,
  );
  const faults = await Promise.all(claimed.map((one) => faultOf(caller, one, options.signal)));
  const because = (reason: string) => [reason, ...faults.filter(Boolean)].join(' ');
  const terminal = innermost(claimed.filter((_, index) => faults[index] === undefined));
  const tab = terminal && methodFor(terminal, 'tab', background);
  if (tab) return { ...tab, why: because(`The innermost live terminal is ${terminal.name}.`) };

  const foreground = parseMethod('foreground', backends);
  const mayTakeOver = !background && !options.noForeground;
  if (mayTakeOver && isatty(0) && isatty(1)) {
    return { ...foreground, why: because('This is a tty, in no terminal that opens tabs.') };
  }
  const unseen = backends.map((one) => methodFor(one, 'none', false)).find(Boolean);
  if (unseen)
    return {
      ...unseen,
      why: because('There is no terminal to open a tab in, and no tty to take.'),
    };
  if (mayTakeOver) return { ...foreground, why: because('No backend can be used.') };
  throw new SpawnError(
    'unsupported',
    because('there is no terminal to open a tab in. Name a method.'),
  );
}

function chooseRemote(caller: Caller, method: Method): ChosenMethod {
  const able = caller.backends.filter((backend) => backend.remote);
  const session = able[0] && methodFor(able[0], 'session', method.background);
  if (method.name === 'auto' && session) return { ...session, why: 'It works on another host.' };
  if (method.backend?.remote) return { ...method, why: 'It was asked for.' };
  const names = able.map(({ name }) => name).join(' or ') || 'a backend that can';
  throw new SpawnError(
    'unsupported',
    `the method ${method.name} does not work with --host. Use a method of ${names}.`,
  );
}

/** Turns what the user wrote into a method that can be launched. */
export async function chooseMethod(
  caller: Caller,
  text: string,
  options: MethodOptions = {},
): Promise<ChosenMethod> {
  const method = parseMethod(text, caller.backends);
  if (options.host !== undefined) return chooseRemote(caller, method);
  if (method.name !== 'auto') return { ...method, why: 'It was asked for.' };
  return chooseHere(caller, method.background, options);
}
