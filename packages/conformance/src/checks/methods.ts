import type { Backend, MethodDeclaration, Place } from '@spawn-ai/core';
import { expect } from 'vitest';
import type { Check } from '../check.js';
import { createRecorder } from '../fixtures/recorder.js';
import type { Stage } from '../stage.js';
import { expectClosed, soon, watchPanes } from './assertions.js';

const needsAnchor = (place: Place) => place === 'tab' || place.startsWith('pane');

function starts(method: string, longName: string, place: Place): Check {
  return {
    title: `${method} starts the tool on a terminal, and kill leaves nothing`,
    async run(stage) {
      const beside = needsAnchor(place) ? (await stage.anchor()).beside : undefined;
      const expectNoNewPanes = await watchPanes(stage);
      const recorder = createRecorder(stage.sandbox);
      const run = await stage.launch({ method, beside, argv: recorder.argv });
      const { pid, tty, env } = await recorder.read();
      expect(tty, 'the tool has a terminal').toBe(true);
      expect(env.SPAWN_AI_RUN_ID).toBe(run.id);
      const status = await run.status();
      expect(status).toMatchObject({ state: 'running', exitCode: null, pid });
      expect([longName, `${longName}-bg`]).toContain(status.method);

      await run.kill();
      await expectClosed(stage, run);
      await expectNoNewPanes();
      expect(recorder.recordings(), 'starts of the tool').toHaveLength(1);
    },
  };
}

async function launchBesideAnchor(stage: Stage, method: string, place: Place) {
  const anchor = await stage.anchor();
  const run = await stage.launch({
    method,
    beside: needsAnchor(place) ? anchor.beside : undefined,
  });
  return [anchor.ref, stage.ref(run)];
}

function splits(method: string, place: Place): Check {
  const sideBySide = place === 'pane-h';
  return {
    title: `${method} splits ${sideBySide ? 'side by side' : 'into a stack'}`,
    async run(stage) {
      const geometry = stage.need('geometry');
      const [anchor, ref] = await launchBesideAnchor(stage, method, place);
      const [old, fresh] = [await geometry(anchor), await geometry(ref)];
      const direction = {
        right: fresh.left >= old.left + old.width,
        below: fresh.top >= old.top + old.height,
      };
      expect(direction, `the new pane ${JSON.stringify({ old, fresh })}`).toEqual({
        right: sideBySide,
        below: !sideBySide,
      });
    },
  };
}

function lands(method: string, place: Place): Check {
  const level = place === 'session' || place === 'window' || place === 'tab' ? place : undefined;
  return {
    title: `${method} opens ${level ? `a new ${level}` : 'in the same tab'}`,
    async run(stage) {
      const location = stage.need('location');
      const [anchor, ref] = await launchBesideAnchor(stage, method, place);
      const [old, fresh] = [await location(anchor), await location(ref)];
      if (level) expect(fresh[level], `the ${level}`).not.toEqual(old[level]);
      else expect(fresh).toEqual(old);
      if (level === 'tab') expect({ ...fresh, tab: old.tab }, 'what holds the tab').toEqual(old);
    },
  };
}

function focuses(method: string, background: boolean): Check {
  return {
    title: `${method} ${background ? 'leaves the focus where it is' : 'takes the focus'}`,
    async run(stage) {
      const [focused, caller] = [stage.need('focused'), stage.needCaller()];
      await soon(() => focused(caller), 'the caller has the focus at first').toBe(true);
      const ref = stage.ref(await stage.launch({ method }));
      if (background) expect(await focused(caller), 'the caller has the focus').toBe(true);
      else await soon(() => focused(ref), 'the new pane has the focus').toBe(true);
    },
  };
}

function checksOf(name: string, { alias, place }: MethodDeclaration): Check[] {
  if (place === 'none') return [starts(name, name, place)];
  const background = `${name}-bg`;
  return [
    starts(name, name, place),
    starts(alias ? `${alias}-b` : background, name, place),
    ...[name, background].map((method) => lands(method, place)),
    ...(place.startsWith('pane') ? [name, background].map((method) => splits(method, place)) : []),
    // A library call does not attach to a session, and a window manager decides about windows.
    ...(needsAnchor(place) ? [focuses(name, false)] : []),
    focuses(background, true),
  ];
}

/** Every declared method, and its background variant. */
export function methodChecks(backend: Backend): Check[] {
  return Object.entries(backend.methods).flatMap(([name, method]) => checksOf(name, method));
}
