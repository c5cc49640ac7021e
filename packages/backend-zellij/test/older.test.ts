import { type ZellijRef, zellij } from '@spawn-ai/backend-zellij';
import { createChat, createRecorder, describeWith, openPty } from '@spawn-ai/conformance';
import { backendContext, createCaller } from '@spawn-ai/core/internal';
import { describe, expect, onTestFinished, test } from 'vitest';
import { expectError, use, useLauncher, useSandbox } from '../../backend-kitty/test/scene.js';
import { writeOlderZellij } from './older-program.js';
import { prepareZellij, startZellij } from './terminal.js';

const PATIENT = { timeout: 20_000 };

// Directories of real older programs, to take the stand-in's place.
const { SPAWN_AI_ZELLIJ_0_43: REAL_0_43, SPAWN_AI_ZELLIJ_0_44: REAL_0_44 } = process.env;

/** A user attached to Zellij 0.43, which is asked only what that version can tell. */
async function in043() {
  const sandbox = useSandbox();
  const PATH = `${REAL_0_43 ?? writeOlderZellij(sandbox, '0.43.1')}:${sandbox.env.PATH}`;
  const servers = use(prepareZellij({ ...sandbox, env: { ...sandbox.env, PATH } }));
  const client = openPty(['zellij', '-s', 'user'], {
    env: servers.outsideEnv,
    cols: 120,
    rows: 40,
  });
  onTestFinished(() => client.close());
  await client.waitFor('Tab #1');
  client.write('\r');
  const pane = { ZELLIJ: '0', ZELLIJ_SESSION_NAME: 'user', ZELLIJ_PANE_ID: '0' };
  return {
    sandbox,
    ask: (action: string, session = 'user') => servers.zellij('-s', session, 'action', action),
    ...useLauncher(zellij(), { ...servers.outsideEnv, ...pane }),
  };
}

async function in044(version: string, attached = true) {
  const sandbox = useSandbox();
  const real = version === '0.44.3' ? REAL_0_44 : undefined;
  const PATH = `${real ?? writeOlderZellij(sandbox, version)}:${sandbox.env.PATH}`;
  // The probes need words that the stand-in for 0.44.0 lacks.
  const user = real ? { ...sandbox, env: { ...sandbox.env, PATH } } : sandbox;
  const terminal = use(await startZellij(user, { attached }));
  const [backend, env] = [zellij(), { ...terminal.env, PATH }];
  const context = backendContext(createCaller({ backends: [backend], env }), backend, {});
  const paneOf = (ref: ZellijRef) => backend.pane(ref, context);
  return { sandbox, terminal, paneOf, ...useLauncher(backend, env) };
}

describeWith(['zellij'], 'an older Zellij', () => {
  test('0.39 cannot start a session, and says which version can', async () => {
    const sandbox = useSandbox();
    const { outsideEnv } = use(prepareZellij(sandbox));
    const program = `${writeOlderZellij(sandbox, '0.39.2')}/zellij`;
    const { launch, launcher } = useLauncher(zellij({ program }), outsideEnv);
    await expectError(launch('z'), 'terminal-too-old', /needs Zellij 0\.40\.0.*this is 0\.39\.2/);
    expect(await launcher.listRuns()).toEqual([]);
  });

  describe('0.43', () => {
    test.each([
      ['z:other', 'other'],
      ['z:user', 'user'],
      ['z-t', 'user'],
    ])('launches with %s, and tells how the tool ended', async (method, session) => {
      const { sandbox, launch } = await in043();
      const recorder = createRecorder(sandbox, { exitCode: 3 });
      const run = await launch(method, { argv: [...recorder.argv, 'a "b" $c'] });
      expect((await run.wait()).exitCode).toBe(3);
      expect(recorder.recordings()).toMatchObject([
        { args: ['a "b" $c'], tty: true, env: { ZELLIJ_SESSION_NAME: session } },
      ]);
    });

    test('keeps a title as text, and kill closes the tab', async () => {
      const { launch, ask } = await in043();
      const title = '-a "b" \\n {c};';
      const run = await launch('z-t', { title });
      const tabs = () => ask('query-tab-names');
      await expect.poll(tabs, PATIENT).toBe(`Tab #1\n${title}\n`);
      expect((await run.kill()).state).toBe('exited');
      await expect.poll(tabs, PATIENT).toBe('Tab #1\n');
    });

    // In Zellij's layouts, "vertical" is side by side, and stacked is the default.
    test.each([
      ['z-p-h', true],
      ['z-p-v', false],
    ])('splits with %s', async (method, sideBySide) => {
      const { launch, ask } = await in043();
      await launch(method);
      const firstTab = async () => (await ask('dump-layout')).split('new_tab_template')[0];
      await expect.poll(firstTab, PATIENT).toContain('size="50%"');
      expect((await firstTab())?.includes('split_direction="vertical"')).toBe(sideBySide);
    });

    test('says which version each verb needs, and leaves the run alone', async () => {
      const { sandbox, launch } = await in043();
      const chat = createChat(sandbox);
      const run = await launch('z-t', { argv: chat.argv });
      await chat.ready();
      const needs = (verb: string, version: string) =>
        new RegExp(`${verb} needs Zellij ${version} or later, and this is 0.43`);
      await expectError(run.send('hello'), 'terminal-too-old', needs('send', '0.44.0'));
      await expectError(run.capture(), 'terminal-too-old', needs('capture', '0.44.0'));
      await expectError(run.rename('new'), 'terminal-too-old', needs('rename', '0.44.0'));
      await expectError(run.focus(), 'terminal-too-old', needs('focus', '0.44.1'));
      expect((await run.status()).state).toBe('running');
    });

    test('refuses a launch that needs to name a pane, and opens nothing', async () => {
      const { launch, launcher, ask } = await in043();
      const run = await launch('z-t', { title: 'first' });
      const attempts = [
        () => launch('z-t-b'),
        () => launch('z-p-h-b'),
        () => launch('z-p-h', { size: '30%' }),
        () => launch('z-p-v', { beside: run.id }),
      ];
      for (const attempt of attempts) {
        await expectError(attempt(), 'terminal-too-old', /needs Zellij 0\.44\.1 or later/);
      }
      expect((await launcher.listRuns()).map(({ id }) => id)).toEqual([run.id]);
      expect(await ask('query-tab-names')).toBe('Tab #1\nfirst\n');
    });
  });

  describe('0.44', () => {
    test.each(['z-t-b', 'z-p-h-b'])('gives the focus back after %s', async (method) => {
      const { sandbox, terminal, launch } = await in044('0.44.3');
      const chat = createChat(sandbox);
      const run = await launch(method, { argv: chat.argv });
      await expect.poll(() => terminal.focused(terminal.caller), PATIENT).toBe(true);
      await run.send('hello');
      expect(await chat.waitForMessages(1)).toEqual(['hello']);
    });

    test("splits the caller's pane while the user looks elsewhere", async () => {
      const { terminal, launch, ref } = await in044('0.44.3');
      await terminal.switchAway();
      const fresh = await terminal.row(ref(await launch('z-p-h')));
      const old = await terminal.row(terminal.caller);
      expect(fresh).toMatchObject({ tab_id: old.tab_id, pane_x: old.pane_x + old.pane_columns });
    });

    test('finds a split in a renamed session, and sizes one beside it', async () => {
      const { terminal, launch, ref } = await in044('0.44.3');
      const main = await launch('z-p-h', { argv: ['sh', '-c', 'echo here; exec sleep 300'] });
      const side = await launch('z-p-v-b', { beside: main.id, size: '30%' });
      const [a, b] = [await terminal.geometry(ref(main)), await terminal.geometry(ref(side))];
      expect(b).toMatchObject({ left: a.left, top: a.top + a.height });
      expect(b.height / (a.height + b.height)).toBeCloseTo(0.3, 1);

      await terminal.action('rename-session', 'other');
      await expect.poll(() => main.capture(), PATIENT).toBe('here');
    });

    test('leaves alone the split that has the same id after a restart', async () => {
      const { terminal, launch, ref, paneOf } = await in044('0.44.3');
      const old = await launch('z-p-h');
      await terminal.restart();
      const fresh = await launch('z-p-h');
      expect(ref(fresh).pane).toBe(ref(old).pane);

      await paneOf(ref(old)).close();
      expect(await paneOf(ref(old)).exists()).toBe(false);
      expect(await paneOf(ref(fresh)).exists()).toBe(true);
    });

    test('opens a tab for a split when nobody is attached, and says so', async () => {
      const { terminal, launch, ref } = await in044('0.44.3', false);
      const run = await launch('z-p-h');
      expect(run.notices).toEqual([expect.stringMatching(/cannot split with no client/)]);
      expect(await terminal.location(ref(run))).not.toEqual(
        await terminal.location(terminal.caller),
      );
    });

    test('needs 0.44.1 for a background tab', async () => {
      const { terminal, launch } = await in044('0.44.0');
      await expectError(launch('z-t-b'), 'terminal-too-old', /0\.44\.1.*this is 0\.44\.0/);
      expect(await terminal.panes()).toEqual(['user/0']);
    });
  });
});
