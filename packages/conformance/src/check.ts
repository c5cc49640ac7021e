import type { Capability } from '@spawn-ai/core';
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
