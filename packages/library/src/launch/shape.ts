import type { Shape } from '../check-options.js';
import type { LaunchRequest } from './types.js';

/** The options of `launch`. */
export const LAUNCH_SHAPE: Shape<LaunchRequest> = {
  argv: 'other',
  prompt: 'text',
  cwd: 'text',
  env: 'other',
  method: 'text',
  name: 'text',
  title: 'text',
  size: 'text',
  beside: 'text',
  onExit: 'other',
  login: 'flag',
  startTimeoutMs: 'other',
  signal: 'other',
  agent: 'text',
  model: 'text',
  headless: 'flag',
  resume: 'textOrFlag',
  yolo: 'flag',
  vars: 'vars',
  worktree: 'textOrFlag',
  base: 'text',
  host: 'text',
  config: 'flag',
  approve: 'decision',
};
