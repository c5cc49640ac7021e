import { kitty } from '@spawn-ai/backend-kitty';
import { describeWith } from '@spawn-ai/conformance';
import { expect, test } from 'vitest';
import { expectError, use, useLauncher, useSandbox } from './scene.js';
import { KITTY_NEEDS, startKitty } from './terminal.js';

async function inKitty(config = '') {
  const terminal = use(await startKitty(useSandbox(), { config }));
  return { terminal, ...useLauncher(kitty(), terminal.env) };
}

describeWith(KITTY_NEEDS, 'kitty splits', () => {
  test.each(['fat,splits', 'stack,splits', 'grid,splits:split_axis=vertical'])(
    'come out right in a tab of two windows with enabled_layouts %s',
    async (layouts) => {
      const { terminal, launch, ref } = await inKitty(`enabled_layouts ${layouts}`);
      await terminal.kitty('launch', { args: ['cat'] });

      const run = await launch('k-p-h');

      const [old, fresh] = [
        await terminal.window(terminal.caller),
        await terminal.window(ref(run)),
      ];
      expect(fresh).toMatchObject({ top: old.top, height: old.height, layout: 'splits' });
      expect(fresh.left).toBeGreaterThanOrEqual(old.left + old.width);
      expect(run.notices).toEqual([expect.stringContaining('splits layout')]);
    },
  );

  test('name the setting when the splits layout is disabled, and open nothing', async () => {
    const { terminal, launch, launcher } = await inKitty('enabled_layouts tall,stack');
    await expectError(launch('k-p-v'), 'unsupported', /enabled_layouts/);
    expect(await terminal.panes()).toEqual(['1']);
    expect(await launcher.listRuns()).toEqual([]);
  });

  test('take their share of the pane that they split, not of the tab', async () => {
    const { terminal, launch, ref } = await inKitty();
    const main = await launch('k-t-b');
    const side = await launch('k-p-h-b', { beside: main.id, size: '40%' });
    const corner = await launch('k-p-v-b', { beside: side.id, size: '70%' });

    const [a, b, c] = await Promise.all(
      [main, side, corner].map((run) => terminal.window(ref(run))),
    );
    expect(b.width / (a.width + b.width)).toBeCloseTo(0.4, 1);
    expect(c.height / (b.height + c.height)).toBeCloseTo(0.7, 1);
    expect(c).toMatchObject({ left: b.left, width: b.width, tab: a.tab });
    expect([side.notices, await terminal.focused(terminal.caller)]).toEqual([[], true]);
  });

  test("leave the focus on the user's pane when another pane of that tab is split", async () => {
    const { terminal, launch, ref } = await inKitty();
    const users = ref(await launch('k-p-h'));
    await launch('k-p-v-b');
    expect(await terminal.focused(users)).toBe(true);
  });

  test("go to the active window when the caller's own has been closed", async () => {
    const { terminal } = await inKitty();
    const { launch, ref } = useLauncher(kitty(), { ...terminal.env, KITTY_WINDOW_ID: '99' });
    const { tab } = await terminal.location(terminal.caller);
    expect((await terminal.location(ref(await launch('k-p-h')))).tab).toBe(tab);
    expect((await terminal.location(ref(await launch('k-t')))).tab).not.toBe(tab);
  });
});
