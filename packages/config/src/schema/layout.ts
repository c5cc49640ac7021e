import * as z from 'zod/mini';
import { ON_EXISTS } from '../types.js';
import { environment, name, onExit, optional, size, text } from './fields.js';
import { nodeProblems, tabProblems } from './layout-rules.js';
import { rule } from './rule.js';

const children: z.ZodMiniType = z.lazy(() => node);

// Panes and splits are one object with rules, as a union could not say which key is wrong.
const nodeKeys = {
  split: optional(z.enum(['h', 'v']), 'Makes this a split: h is side by side, and v stacked.'),
  panes: optional(
    z.array(children).check(z.minLength(2, 'a split needs two or more panes.')),
    'The panes and splits that this split holds.',
  ),
  size: optional(size, 'Its share of the split that it is in, such as 30%.'),
  focus: optional(z.boolean(), 'This pane gets the focus.'),
  cwd: optional(text, "The pane's directory."),
  env: optional(environment, "Variables added to the pane's environment."),
  on_exit: onExit,
  agent: optional(text, 'The agent to start.'),
  args: optional(z.array(z.string()), 'Extra arguments for the agent.'),
  model: optional(text, 'The model for the agent.'),
  prompt: optional(text, 'The prompt for the agent.'),
  argv: optional(z.array(z.string()), 'A program and its arguments. No shell reads them.'),
  shell: optional(text, 'A shell command. It gets variables through its environment.'),
};

const node = z
  .strictObject({ name: optional(name, "The name of the pane's run."), ...nodeKeys })
  .check(rule(nodeProblems))
  .register(z.globalRegistry, { id: 'pane' });

/** Validates a `Layout`. */
export const layoutSchema = z
  .strictObject({
    name: optional(name, "The layout's name."),
    on_exists: optional(z.enum(ON_EXISTS), 'What to do when it is up already.'),
    cwd: optional(text, 'The directory of every pane.'),
    env: optional(environment, 'Variables added to the environment of every pane.'),
    tabs: z
      .array(z.strictObject({ name, ...nodeKeys }))
      .check(z.minLength(1, 'a layout needs at least one tab.'), rule(tabProblems))
      .register(z.globalRegistry, { description: 'Named tabs, each one pane or one split.' }),
  })
  .register(z.globalRegistry, { id: 'layout' });
