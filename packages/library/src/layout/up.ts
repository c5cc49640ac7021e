import { type Run, SpawnError } from '@spawn-ai/core';
import { forgetRun, shown, startLaunch, type World } from '@spawn-ai/core/internal';
import { createWorktree } from '@spawn-ai/worktree';
import { withNotices } from '../launch/start.js';
import { closeRuns, type OpenPane, openPanes } from './open-panes.js';
import { type ReadLayout, readLayout } from './read.js';
import { focusOrder, type Step } from './steps.js';
import type { PanePlan, UpRequest, UpResult } from './types.js';

async function switchTo({ identity, method }: ReadLayout, panes: OpenPane[], first: OpenPane) {
  const { run: focus } = panes.findLast(({ record }) => record.layout?.focus) ?? first;
  if (!method.background) await focus.focus();
  const runs = panes.map(({ run }) => run);
  const session = runs.findLast(({ snapshot }) => snapshot.session)?.snapshot.session ?? null;
  return {
    name: identity.name,
    existed: true,
    runs,
    focus,
    session,
    background: method.background,
  };
}

async function takeBack(world: World, runs: Run[]): Promise<void> {
  for (const run of runs.reverse()) {
    // Cleaning up must not hide the error that led here.
    await run.kill({ graceMs: 0 }).then(
      () => forgetRun(world, run.id),
      () => {},
    );
  }
}

async function open(world: World, layout: ReadLayout, again: boolean): Promise<UpResult> {
  const { steps, method } = layout;
  const worktree = layout.worktree && (await createWorktree(layout.worktree));
  const opened = new Map<Step | undefined, Run>();
  try {
    let lastTab: Step | undefined;
    for (const step of steps) {
      const beside = opened.get(step.split?.of ?? lastTab)?.id;
      const { plan } = await layout.preparePane(step, { beside, worktree, again });
      const notices = opened.size === 0 ? (worktree?.notices ?? []) : [];
      opened.set(step, await startLaunch(world, withNotices(plan, notices)));
      if (!step.split) lastTab = step;
    }
    const toFocus = focusOrder(steps).flatMap((step) => opened.get(step) ?? []);
    for (const run of method.background ? [] : toFocus) await run.focus();
    const runs = [...opened.values()];
    const session = runs[0]?.snapshot.session ?? null;
    return {
      name: layout.identity.name,
      existed: false,
      runs,
      focus: toFocus.at(-1) as Run,
      background: method.background,
      session,
    };
  } catch (error) {
    await takeBack(world, [...opened.values()]);
    await worktree?.undo();
    throw error;
  }
}

/** Opens a layout. A failure half-way closes what it opened. */
export async function up(world: World, request: UpRequest): Promise<UpResult> {
  const layout = await readLayout(world, request);
  const { name, root, branch } = layout.identity;
  const panes = await openPanes(
    world,
    (other) => other.name === name && other.root === root && other.branch === branch,
  );
  if (panes[0] && layout.onExists === 'switch') {
    if (request.prompt === undefined) return switchTo(layout, panes, panes[0]);
    throw new SpawnError(
      'invalid-input',
      `the layout ${shown(name)} is up already, so the prompt would reach nobody. Use "spawn-ai send", or --on-exists new or kill.`,
    );
  }
  await layout.plan();
  if (layout.onExists !== 'kill') return open(world, layout, panes.length > 0);

  const runs = panes.map(({ run }) => run);
  if (runs.some(({ id }) => id === world.env.SPAWN_AI_RUN_ID)) {
    throw new SpawnError(
      'unsupported',
      `cannot replace the layout ${shown(name)} from one of its own panes. Call from another one.`,
    );
  }
  await closeRuns(world, runs);
  return open(world, layout, false);
}

/** Checks a layout, and says which panes it would open. */
export async function planUp(world: World, request: UpRequest): Promise<PanePlan[]> {
  return (await readLayout(world, request)).plan();
}
