import type { Backend, Environment } from '@spawn-ai/core';
import { type Caller, createCaller, type Machine } from '@spawn-ai/core/internal';
import { connectSsh } from '@spawn-ai/ssh';

/** A caller that reaches other hosts through ssh, with one connection to each. */
export function callerWithSsh(backends: readonly Backend[], env: Environment): Caller {
  const machines = new Map<string, Machine>();
  return createCaller({ backends, env }, (host) => {
    const machine = machines.get(host) ?? connectSsh(host, env);
    machines.set(host, machine);
    return machine;
  });
}
