import type { buildSchema } from './schema.js';

/** The zod schema of an `AgentPreset`, loaded late since zod is slow to import. Its descriptions carry over to a JSON Schema. */
export async function loadPresetSchema(): Promise<ReturnType<typeof buildSchema>> {
  return (await import('./schema.js')).buildSchema();
}
