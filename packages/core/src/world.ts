import type { Backend } from './backend/contract.js';
import type { Machine } from './machine/machine.js';
import type { Environment } from './support/environment.js';

/** What a launcher works with. */
export interface World {
  /** The caller's environment. */
  env: Environment;
  backends: readonly Backend[];
  /** This machine, or with `host` another. */
  machine(host: string | undefined): Machine;
}
