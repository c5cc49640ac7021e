import { readdirSync } from 'node:fs';
import { createRecorder, describeWith, eventually } from '@spawn-ai/conformance';
import { expect, test } from 'vitest';
import { holdersIn } from '../../backend-pty/test/holders.js';
import { needsOf, REAL } from './real.js';
import { callerWith, onDesktop, shows } from './scene.js';

/** A tool that prints `first`, and then all that it hears, with E for each escape. */
const listener = (first) => [
  process.execPath,
  '-e',
  `let heard = '';
   process.stdin.setRawMode(true).setEncoding('utf8').on('data', (keys) => {
     heard += keys.replaceAll('\\x1b', 'E').replaceAll('\\r', 'R');
     console.log('heard ' + heard + '.');
   });
   process.stdout.write(process.argv[1] + 'ready\\n');`,
  first,
];

async function windowTitled(desktop, title) {
  const window = await eventually(title, () =>
    desktop.windows().find((one) => one.title.startsWith(title)),
  );
  return window.id;
}

for (const name of Object.keys(REAL)) {
  describeWith(needsOf(name), name, () => {
    test("the tool has the window's size and TERM, and a query gets one reply", async () => {
      const { launch, env } = await onDesktop(name);
      const script = 'echo "$TERM $(stty size)"; exec "$@"';
      const run = await launch('window', {
        argv: ['sh', '-c', script, 'sh', ...listener('\x1b[c\x1b[5n')],
      });
      await shows(run, 'E[0n');
      await run.press('z');
      await shows(run, 'z.');
      const screen = await run.capture();
      expect(screen).toMatch(new RegExp(`^${env.TERM} (?!40 120)\\d+ \\d+\n`));
      // Our own emulator would say ?1;2c.
      expect(screen).toMatch(/heard E\[\?(?!1;2c)[\d;]+cE\[0nz\.$/);
    });

    test('a run that is kept goes on when its window closes, and another does not', async () => {
      const { launch, desktop, sandbox } = await onDesktop(name, { inside: false });
      const kept = await launch(`${name}-window`, {
        argv: listener(''),
        title: 'kept',
        onClose: 'keep',
      });
      const other = await launch(`${name}-window`, { title: 'other' });
      for (const title of ['kept', 'other']) desktop.close(await windowTitled(desktop, title));
      await other.wait();
      await eventually('the windows to close', () => desktop.windows().length === 0);
      await eventually('the terminal to let go', () => holdersIn(sandbox).length === 1);
      await kept.send('still here');
      await shows(kept, 'heard still hereR');
    });

    test('with a display that has gone, a launch says so and leaves nothing', async () => {
      const { launch, launcher, desktop, sandbox } = await onDesktop(name, { inside: false });
      await desktop.stop();
      await expect(launch(`${name}-window`)).rejects.toMatchObject({
        code: 'terminal-not-running',
      });
      expect([await launcher.listRuns(), holdersIn(sandbox)]).toEqual([[], []]);
      const runtime = `${sandbox.env.TMPDIR}/spawn-ai-${process.getuid()}`;
      expect(readdirSync(runtime).filter((file) => !file.startsWith('entry'))).toEqual([]);
    });

    test('doctor knows that the caller is in it', async () => {
      const { terminals, auto } = await (await onDesktop(name)).launcher.diagnose();
      expect(terminals.filter(({ inside }) => inside)).toMatchObject([
        { name, usable: true, version: expect.stringMatching(/^\d/) },
      ]);
      expect(auto.method).toMatch(new RegExp(`^${name}-(tab|window)$`));
    });
  });
}

describeWith(needsOf('xterm'), 'in an xterm window', () => {
  test('keys, the mouse, a paste and a new size reach the tool', async () => {
    const { launch, desktop, sandbox } = await onDesktop('xterm', { inside: false });
    const selection = `\x1b]52;p;${btoa('a\nb')}\x07`;
    const modes = `\x1b[?1000;1006;2004h\x1b[>4;2m${selection}`;
    sandbox.write('home/.Xdefaults', '*allowWindowOps: true\n');
    const run = await launch('xterm-window', { argv: listener(modes), title: 'mine' });
    await shows(run, 'ready');
    const id = await windowTitled(desktop, 'mine');
    desktop.run('xdotool', 'windowactivate', '--sync', id, 'key', 'a', 'shift+Return');
    desktop.run(
      'xdotool',
      'mousemove',
      '--window',
      id,
      '5',
      '5',
      'click',
      '1',
      'key',
      'shift+Insert',
    );
    await shows(run, 'E[201~');
    expect(await run.capture()).toMatch(
      /heard aE\[27;2;13~E\[<0;\d+;\d+ME\[<0;\d+;\d+mE\[200~aRbE\[201~\.$/,
    );

    const sized = await launch('xterm-window', {
      argv: ['sh', '-c', 'while stty size; do sleep 0.1; done'],
      title: 'sized',
    });
    desktop.run(
      'xdotool',
      'windowsize',
      '--usehints',
      await windowTitled(desktop, 'sized'),
      '61',
      '17',
    );
    await shows(sized, '17 61');
  });

  test("the terminal's command line holds no text of the user's, and the tool no variable of the caller's terminal", async () => {
    const { env, desktop, sandbox } = await onDesktop('xterm', { inside: false });
    const outer = { TERM_PROGRAM: 'ghostty', COLORTERM: 'truecolor', GHOSTTY_BIN_DIR: '/x' };
    const recorder = createRecorder(sandbox);
    const secret = {
      prompt: 'secret',
      title: 'secret',
      name: 'secret',
      cwd: sandbox.mkdir('secret'),
    };
    const run = await callerWith({ ...env, ...outer }).launch('xterm-window', {
      argv: recorder.argv,
      ...secret,
    });
    const seen = (await recorder.read()).env;
    expect(Object.keys(outer).filter((name) => name in seen)).toEqual([]);
    const pid = desktop
      .run('xdotool', 'getwindowpid', await windowTitled(desktop, 'secret'))
      .trim();
    expect(desktop.run('ps', '-ww', '-o', 'args=', '-p', pid)).toMatch(
      new RegExp(`^\\S+/xterm -e /bin/sh \\S+/window-${run.id}.command\n$`),
    );
  });

  test('a place that xterm lacks becomes a window, with a notice', async () => {
    const { launch } = await onDesktop('xterm');
    const run = await launch('pane-h', { size: '30%' });
    expect(run.notices).toEqual([
      'xterm opens no side-by-side pane, so the method is xterm-window.',
      'xterm-window cannot set a size.',
    ]);
  });

  test('-bg leaves the focus where it is', async () => {
    const { launch, desktop } = await onDesktop('xterm');
    const active = () => Number(desktop.run('xdotool', 'getactivewindow'));
    const caller = Number(desktop.windows()[0].id);
    await launch('window-bg', { title: 'behind' });
    await windowTitled(desktop, 'behind');
    expect(active()).toBe(caller);
    await launch('window');
    await expect.poll(active).not.toBe(caller);
  });
});

describeWith(
  needsOf('plain-kitty', { onRequest: false }),
  'in a kitty without remote control',
  () => {
    test('auto opens a window, says how to get tabs, and Shift-Enter arrives as itself', async () => {
      const { launch, desktop } = await onDesktop('plain-kitty');
      const run = await launch('auto', { argv: listener('\x1b[>1u\x1b[?u'), title: 'mine' });
      expect(run.snapshot.method).toBe('plain-kitty-window');
      expect(run.notices).toEqual([expect.stringMatching(/tabs.*allow_remote_control.*listen_on/)]);
      await shows(run, 'E[?1u');
      desktop.run(
        'xdotool',
        'windowactivate',
        '--sync',
        await windowTitled(desktop, 'mine'),
        'key',
        'shift+Return',
      );
      await shows(run, 'heard E[?1uE[13;2u.');
    });
  },
);

for (const name of ['gnome-terminal', 'konsole']) {
  describeWith(needsOf(name), `a tab of ${name}`, () => {
    const titles = (desktop) =>
      desktop.windows().map(({ title }) => title.replace(/ — Konsole$/, ''));

    test("opens in the caller's window, or in that of another run", async () => {
      const { launch, desktop } = await onDesktop(name);
      await launch('window', { name: 'second' });
      await windowTitled(desktop, 'second');
      await launch('tab', { title: 'beside the caller' });
      await expect.poll(() => titles(desktop)).toEqual(['beside the caller', 'second']);
      await launch('tab', { title: 'beside second', beside: 'second' });
      await expect.poll(() => titles(desktop)).toEqual(['beside the caller', 'beside second']);
    });

    test.each(['tab', 'window'])(
      "a %s opens after the caller's window has closed",
      async (place) => {
        const { launch, desktop } = await onDesktop(name);
        await launch('window', { title: 'second' });
        await windowTitled(desktop, 'second');
        desktop.close(desktop.windows()[0].id);
        await expect.poll(() => titles(desktop)).toEqual(['second']);
        await launch(place, { title: 'late' });
        await windowTitled(desktop, 'late');
      },
    );
  });
}
