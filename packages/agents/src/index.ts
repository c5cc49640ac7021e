export type { AgentPreset } from './presets/preset.js';
export { presetSchema } from './presets/schema.js';
