import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { wezterm } from '@spawn-ai/backend-wezterm';
import {
  createRecorder,
  createSandbox,
  describeWith,
  eventually,
  type Sandbox,
} from '@spawn-ai/conformance';
import { createLauncher, type Run } from '@spawn-ai/core';
import { backendContext, createCaller } from '@spawn-ai/core/internal';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { startWezterm, startWeztermStandIn, WEZTERM_PROGRAMS } from './terminal.js';

const GUI_DIR = 'home/.local/share/wezterm';

let sandbox: Sandbox;
let terminal: Awaited<ReturnType<typeof startWezterm>>;
let runs: Run[];

async function launch(request, env = terminal.env) {
  const launcher = createLauncher({ backends: [wezterm()], env });
  const run = await launcher.launch({ argv: ['/bin/sleep', '300'], cwd: '/', ...request });
  runs.push(run);
  return run;
}

const rowTitled = (text) =>
  eventually(`a pane titled ${text}`, async () =>
    (await terminal.list()).find(({ title }) => title === text),
  );
const refTitled = async (text) => ({ pane: (await rowTitled(text)).pane_id });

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

function oddities() {
  test('background tabs, also several at once, give the focus back to where the user is', async () => {
    await launch({ method: 'w-t', title: 'elsewhere' });
    const elsewhere = await refTitled('elsewhere');
    await terminal.select(elsewhere);
    await Promise.all([1, 2, 3].map(() => launch({ method: 'w-t-b' })));
    expect(await terminal.focused(elsewhere)).toBe(true);
  });

  test('a background split of a tab out of sight leaves its active pane active', async () => {
    await launch({ method: 'w-p-h', title: 'active' });
    await terminal.switchAway();
    await launch({ method: 'w-p-v-b' });
    expect((await rowTitled('active')).is_active).toBe(true);
  });

  test("a window opens in the caller's workspace, and a background one warns about the focus", async () => {
    const { stdout } = await terminal.cli('spawn', '--new-window', '--workspace=-my work');
    const env = { ...terminal.env, WEZTERM_PANE: stdout.trim() };
    const run = await launch({ method: 'w-w-b', title: 'new' }, env);
    expect((await rowTitled('new')).workspace).toBe('-my work');
    expect(run.notices).toEqual([expect.stringContaining('may keep the focus')]);
  });

  test("a split is titled and renamed without touching the user's tab title", async () => {
    await terminal.cli('set-tab-title', '--pane-id', 0, 'mine');
    const run = await launch({ method: 'w-p-h', title: 'first' });
    await rowTitled('first');
    await run.rename('second');
    expect((await rowTitled('second')).tab_title).toBe('mine');
  });

  test('a tab that the user has split keeps its title', async () => {
    const run = await launch({ method: 'w-t', title: 'first' });
    const { pane } = await refTitled('first');
    await terminal.cli('split-pane', '--pane-id', pane, '--', '/bin/sleep', '300');
    await run.rename('second');
    expect((await rowTitled('second')).tab_title).toBe('first');
  });

  test('a zoomed pane is split by its real size', async () => {
    await launch({ method: 'w-p-h' });
    await terminal.cli('zoom-pane', '--pane-id', 0, '--zoom');
    await launch({ method: 'w-p-h', size: '75%', title: 'wide' });
    expect((await rowTitled('wide')).size.cols).toBe(29);
  });

  test('extreme sizes leave both panes usable', async () => {
    await launch({ method: 'w-p-v', size: '1%' });
    await launch({ method: 'w-p-v', size: '99%' });
    const heights = (await terminal.list()).map(({ size }) => size.rows);
    expect(heights).toEqual([2, 18, 2]);
  });

  test('a split with no room starts the tool once, in a new tab', async () => {
    await launch({ method: 'w-p-v', size: '99%' });
    const recorder = createRecorder(sandbox);
    const run = await launch({ method: 'w-p-v', argv: recorder.argv, title: 'moved' });
    await recorder.read();
    expect((await rowTitled('moved')).tab_id).not.toBe(0);
    expect(run.notices).toEqual([expect.stringContaining('new tab')]);
    expect(recorder.recordings()).toHaveLength(1);
  });

  test("when the caller's pane has closed, a tab finds another place and a split is refused", async () => {
    const env = { ...terminal.env, WEZTERM_PANE: '99' };
    await launch({ method: 'w-t-b', title: 'tab' }, env);
    expect((await rowTitled('tab')).window_id).toBe(0);
    const { notices } = await launch({ method: 'w-t' }, env);
    expect(notices).toEqual([expect.stringContaining('new window')]);
    await expect(launch({ method: 'w-p-h' }, env)).rejects.toThrow(/pane to split has closed/);
    expect(await terminal.panes()).toHaveLength(3);
  });

  test('from outside, the running GUI is found past dead ones, and its focused pane is split', async () => {
    sandbox.write(`${GUI_DIR}/gui-sock-2`, '');
    symlinkSync(terminal.socket, `${sandbox.dir}/${GUI_DIR}/gui-sock-1`);
    await terminal.switchAway();
    const env = { ...terminal.outside, WEZTERM_UNIX_SOCKET: `${sandbox.dir}/gone.sock` };
    await launch({ method: 'w-p-h', title: 'found' }, env);
    expect((await rowTitled('found')).tab_id).toBe(1);
  });

  test('a mux server that the caller is not in is not used, and none is started', async () => {
    const directory = sandbox.mkdir(GUI_DIR);
    symlinkSync(terminal.socket, `${directory}/sock`);
    const before = readdirSync(directory);
    // A Mac always has a display, so there w-w would start a GUI.
    for (const method of ['w-t', 'w-p-h', ...(process.platform === 'darwin' ? [] : ['w-w'])]) {
      await expect(launch({ method }, terminal.outside)).rejects.toMatchObject({
        code: 'terminal-not-running',
      });
    }
    expect(await terminal.panes()).toEqual(['0']);
    expect(readdirSync(directory)).toEqual(before);
  });

  test('asking about a run whose server has died starts no new server', async () => {
    const ref = { socket: terminal.socket, pane: 0 };
    await terminal.stop();
    expect(existsSync(terminal.socket), 'the socket file of a killed server').toBe(true);
    const backend = wezterm();
    const context = backendContext(
      createCaller({ backends: [backend], env: terminal.env }),
      backend,
      {},
    );
    expect(await backend.pane(ref, context).exists()).toBe(false);
    await backend.pane(ref, context).close();
    expect((await terminal.cli('list')).stderr).toContain('failed to connect');
  });

  test('the screen starts at its first row, whatever has scrolled away', async () => {
    const run = await launch({ method: 'w-t', argv: ['/bin/sh', '-c', 'seq 40; sleep 300'] });
    await run.wait({ text: '40' });
    expect(await run.capture()).toMatch(/^18\n.*40$/s);
  });

  test('the scrollback of a finished run outlives its pane', async () => {
    const run = await launch({ method: 'w-t', argv: ['seq', '2000'], onExit: 'close' });
    await run.wait();
    await eventually('the pane to close', async () => (await terminal.panes()).length === 1);
    expect((await run.capture({ all: true })).split('\n')).toHaveLength(2000);
    expect(await run.capture()).toMatch(/^1978\n.*2000$/s);
  });
}

describeWith([], 'stand-in WezTerm', () => {
  useTerminal(startWeztermStandIn);
  oddities();
});

describeWith(WEZTERM_PROGRAMS, 'real WezTerm', () => {
  useTerminal(startWezterm);
  oddities();
});

describeWith(WEZTERM_PROGRAMS, 'real WezTerm with other settings', () => {
  useTerminal((box) => startWezterm(box, "exit_behavior = 'Hold', default_workspace = 'other',"));

  test('onExit close closes a pane that WezTerm would hold', async () => {
    const run = await launch({ method: 'w-t', argv: ['true'], onExit: 'close' });
    expect((await run.wait()).exitCode).toBe(0);
    await eventually('the pane to close', async () => (await terminal.panes()).length === 1);
  });
});
