import type { BackendContext } from '@spawn-ai/core';

/** Core's context, and the way to the kitty program. */
export interface KittyContext extends BackendContext {
  program(): string;
}
