export type { AgentPreset } from './presets/preset.js';
export { presetSchema } from './presets/schema.js';
export { checkPrompt } from './prompts/check.js';
export { type DecodeOptions, decodeText } from './prompts/decode.js';
export { type EditPromptOptions, editPrompt } from './prompts/editor.js';
export { type ReadPromptOptions, readPromptFile, readPromptStream } from './prompts/read.js';
export { fillTemplate } from './prompts/template.js';
