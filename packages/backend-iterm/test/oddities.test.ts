import { iterm } from '@spawn-ai/backend-iterm';
import { createSandbox, describeWith, eventually, type Sandbox } from '@spawn-ai/conformance';
import { createLauncher, type Run } from '@spawn-ai/core';
import { backendContext, createCaller } from '@spawn-ai/core/internal';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { REAL_ITERM, startIterm, startItermStandIn } from './terminal.js';

let sandbox: Sandbox;
let terminal: Awaited<ReturnType<typeof startItermStandIn>>;
let runs: Run[];

async function launch(request, env = terminal.env) {
  const launcher = createLauncher({ backends: [iterm()], env });
  const run = await launcher.launch({ argv: ['/bin/sleep', '300'], cwd: '/', ...request });
  runs.push(run);
  return run;
}

function version() {
  const backend = iterm();
  return backend.version(
    backendContext(createCaller({ backends: [backend], env: terminal.env }), backend, {}),
  );
}

const caller = () => iterm().detect(terminal.env);
const named = async (title) => (await terminal.list()).find(({ name }) => name.startsWith(title));
const failure = (code, message) => ({ code, message: expect.stringMatching(message) });

function useTerminal(start) {
  beforeEach(async () => {
    [sandbox, runs] = [createSandbox(), []];
    terminal = await start(sandbox);
  });
  afterEach(async () => {
    for (const run of runs) await run.kill({ graceMs: 0 });
    await terminal.stop();
    await sandbox.cleanup();
  });
}

function onAnyIterm() {
  test.each([
    ['i-p-h', 'columns', 'rows'],
    ['i-p-v', 'rows', 'columns'],
  ])("%s takes half of the caller's %s, and none of its %s", async (method, along, across) => {
    const before = await terminal.rowOf(caller());
    await launch({ method });
    const after = await terminal.rowOf(caller());
    expect(after[along] / before[along]).toBeCloseTo(0.5, 0.7);
    expect(after[across] / before[across]).toBeGreaterThan(0.85);
  });

  test('a title that iTerm2 would interpolate or prompt for stays text', async () => {
    const title = String.raw`\(session.path) $$NAME$$ \u0041 \\`;
    await launch({ method: 'i-t', title });
    await eventually('the title', () => named(title));
  });

  test('a line that wraps counts for all its rows of the screen', async () => {
    const { columns, rows } = await terminal.rowOf(caller());
    const argv = ['/bin/sh', '-c', 'echo above; printf "$0"; echo end; sleep 300'];
    const run = await launch({ method: 'i-t', argv: [...argv, 'x'.repeat(columns * rows)] });
    await run.wait({ text: 'end' });
    expect(await run.capture()).not.toContain('above');
    expect(await run.capture({ all: true })).toContain('above');
  });

  test('a tool that reads lines gets several, with no paste markers', async () => {
    const argv = ['/bin/sh', '-c', 'read -r a; read -r b; [ "$a,$b" = one,two ]'];
    const run = await launch({ method: 'i-t', argv });
    await run.send('one\ntwo');
    expect((await run.wait()).exitCode).toBe(0);
  });

  test("an agent's hook shows its activity as a variable of its pane", async () => {
    const hook = 'sh "$XDG_STATE_HOME/spawn-ai/runs/$SPAWN_AI_RUN_ID/events.sh" waiting; sleep 300';
    await launch({ method: 'i-t', argv: ['/bin/sh', '-c', hook], title: 'agent' });
    await eventually('the variable', async () => (await named('agent'))?.activity === 'waiting');
  });

  test('the scrollback of a finished run outlives its pane', async () => {
    const run = await launch({
      method: 'i-t',
      argv: ['seq', '300'],
      onExit: 'close',
      title: 'seq',
    });
    await run.wait();
    await eventually('the pane to close', async () => !(await named('seq')));
    expect((await run.capture({ all: true })).split('\n')).toHaveLength(300);
  });
}

describeWith(REAL_ITERM, 'real iTerm2', () => {
  useTerminal(startIterm);
  onAnyIterm();
});

describeWith([], 'simulated iTerm2', () => {
  useTerminal(startItermStandIn);
  onAnyIterm();

  test.each([
    [{ errorNumber: -1743 }, 'terminal-failed', /Privacy & Security > Automation.*tccutil/],
    [{ errorNumber: -1744 }, 'terminal-failed', /needs your consent/],
    [{ errorNumber: -1712 }, 'terminal-hung', /a dialog may be waiting/],
    [{ errorNumber: -10000 }, 'terminal-failed', /Une erreur est survenue\. \(-10000\)/],
    [{ installed: false }, 'terminal-missing', /iTerm2 is not installed/],
    [{ version: '3.2.9' }, 'terminal-too-old', /3\.2\.9 is too old.*3\.3/],
    [{ running: false }, 'terminal-not-running', /-T i-w/],
    [{ tmuxRole: 'client' }, 'unsupported', /-T t-p-h/],
  ])('with %o a split fails with %s, and opens nothing', async (changes, code, message) => {
    const { geometry, running } = await terminal.mac(changes);
    await expect(launch({ method: 'i-p-h' })).rejects.toMatchObject(failure(code, message));
    expect(await terminal.mac()).toMatchObject({ running });
    expect((await terminal.mac()).geometry).toEqual(geometry);
  });

  test('a permission that is withdrawn does not make a run seem lost', async () => {
    const run = await launch({ method: 'i-t' });
    await terminal.mac({ errorNumber: -1743 });
    await expect(run.capture()).rejects.toThrow(/Automation/);
    expect((await run.status()).state).toBe('running');
    await terminal.mac({ errorNumber: 0 });
  });

  test('only a window starts iTerm2', async () => {
    const run = await launch({ method: 'i-t' });
    await terminal.mac({ running: false, version: '3.10.1' });
    await run.wait();
    await run.kill();
    expect(await version()).toBe('3.10.1');
    expect((await terminal.mac()).running).toBe(false);
    await launch({ method: 'i-w', title: 'first' }, terminal.outside);
    expect(await named('first')).toMatchObject({ focused: true });
  });

  test('with no window, a split is refused, and a tab becomes a window with a notice', async () => {
    await terminal.closePane(caller());
    await expect(launch({ method: 'i-p-v' }, terminal.outside)).rejects.toThrow(/no window/);
    await expect(launch({ method: 'i-p-v' })).rejects.toThrow(/pane to split has closed/);
    const run = await launch({ method: 'i-t' });
    expect(run.notices).toEqual([expect.stringContaining('had no window')]);
  });

  test('a background launch leaves another app in front, and any other brings iTerm2 there', async () => {
    await terminal.mac({ frontApp: 'org.example.editor' });
    for (const method of ['i-w-b', 'i-t-b', 'i-p-h-b']) await launch({ method });
    expect((await terminal.mac()).frontApp).toBe('org.example.editor');
    expect(await terminal.focused(caller())).toBe(true);
    await launch({ method: 'i-t' });
    expect((await terminal.mac()).frontApp).toBe('com.googlecode.iterm2');
  });

  test('a background split of a tab out of sight leaves its selected pane selected', async () => {
    await launch({ method: 'i-p-h', title: 'selected' });
    const other = await launch({ method: 'i-t' });
    await launch({ method: 'i-p-v-b' });
    await other.kill();
    expect(await named('selected')).toMatchObject({ focused: true });
  });

  test('a tab that closes while another opens does not mix them up', async () => {
    await launch({ method: 'i-t', title: 'closing' });
    await terminal.mac({ closeOnNewTab: (await named('closing')).id });
    const run = await launch({ method: 'i-t', argv: ['/bin/sh', '-c', 'echo mine; sleep 300'] });
    await run.wait({ text: 'mine' });
    expect(await named('closing')).toBeUndefined();
  });

  test('a size takes from the pane that is split, and leaves its neighbours and the window alone', async () => {
    await launch({ method: 'i-p-v', size: '25%' });
    await launch({ method: 'i-p-h', size: '50%', name: 'right' });
    await launch({ method: 'i-p-v', size: '50%', beside: 'right' });
    const run = await launch({ method: 'i-p-h', size: '25%' });
    const sizes = (await terminal.list()).map(({ columns, rows }) => `${columns}x${rows}`);
    expect(sizes).toEqual(['60x36', '20x36', '80x18', '80x18', '160x12']);
    expect(run.notices).toEqual([]);
  });

  test.each([
    [{ fullScreen: true }, '25%'],
    [{}, '2%'],
  ])('with %o, a size of %s that iTerm2 does not take is a notice', async (changes, size) => {
    await terminal.mac(changes);
    const run = await launch({ method: 'i-p-h', size });
    expect(run.notices).toEqual([expect.stringContaining('did not take the size')]);
    expect((await terminal.list()).reduce((sum, { columns }) => sum + columns, 0)).toBe(160);
  });

  test("a profile's text at start does not reach the tool", async () => {
    await terminal.mac({ initialText: 'cd ~/work && tmux attach' });
    const run = await launch({ method: 'i-t', argv: ['/bin/sh', '-c', 'read a; echo "got $a."'] });
    await run.send('mine');
    await run.wait({ text: /got .*\./ });
    expect(await run.capture()).toMatch(/^mine\ngot mine\./);
  });

  test.each(['i-t', 'i-p-h', 'auto'])(
    '%s from the hotkey window opens where the run can be found again',
    async (method) => {
      await terminal.mac({ hotkeySession: caller().session });
      const run = await launch({ method, argv: ['cat'] });
      expect(run.notices).toEqual([expect.stringContaining('hotkey window')]);
      await run.send('found');
      await run.wait({ text: 'found' });
      await terminal.mac({ hotkeySession: null });
    },
  );

  test('onExit close raises no alert, and closes a pane that the profile would keep', async () => {
    await terminal.mac({ keepEnded: true });
    await (await launch({ method: 'i-t', argv: ['true'], onExit: 'close' })).wait();
    await eventually('the pane to close', async () => (await terminal.panes()).length === 1);
    expect((await terminal.mac()).alerts).toEqual([]);
  });
});
