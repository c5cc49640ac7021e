import type { Backend, Environment } from '@spawn-ai/core';
import { createWorld, type Machine, type World } from '@spawn-ai/core/internal';
import { connectSsh } from '@spawn-ai/ssh';

/** A world that reaches other hosts through ssh, with one connection to each. */
export function worldWithSsh(backends: readonly Backend[], env: Environment): World {
  const machines = new Map<string, Machine>();
  return createWorld({ backends, env }, (host) => {
    const machine = machines.get(host) ?? connectSsh(host, env);
    machines.set(host, machine);
    return machine;
  });
}
