import type { Backend, Capability, Place } from '@spawn-ai/core';
import type { Stage } from './stage.js';

/** One test of the suite. */
export interface Check {
  title: string;
  /** It does not apply to a backend that does not declare all of these. */
  capabilities?: readonly Capability[];
  /** It harms its terminal, so it gets one to itself. */
  destructive?: boolean;
  run(stage: Stage): Promise<void>;
}

/** Thrown by a check that needs something which the test terminal does not offer. */
export class Skip extends Error {}

/** The backend's first method for each of these places that it has, in their order. */
export function methodsAt(backend: Backend, ...places: Place[]): string[] {
  const methods = Object.entries(backend.methods);
  return places.flatMap((place) => methods.find(([, m]) => m.place === place)?.[0] ?? []);
}
