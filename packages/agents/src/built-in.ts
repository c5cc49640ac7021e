// An entry of its own, so that a bundle can load the built-in agents late.
export { agentSecrets, builtInDriver, builtInPresets } from './presets/built-in.js';
