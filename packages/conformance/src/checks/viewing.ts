import { expect } from 'vitest';
import type { Check } from '../check.js';
import { openPty } from '../fixtures/pty.js';
import { methodsAt, Skip } from '../stage.js';
import { range, sh, soon } from './assertions.js';

const LINES = range(300).map((n) => `line ${n}`);
const PRINTS_LINES = sh('printf "%s\\n" "$@"; exec sleep 300', ...LINES);

/** Reading a pane, and bringing it before the user. */
export const viewingChecks: Check[] = [
  {
    title: "capture gives that run's screen as plain text",
    capabilities: ['capture'],
    async run(stage) {
      const script =
        'printf "\\033[1;31mred\\033[m %s\\n\\n  gone\\r  last\\n" "$1"; exec sleep 300';
      const run = await stage.launch({ argv: sh(script, 'mine') });
      await stage.launch({ argv: sh(script, 'other') });
      await stage.see(run, 'last');
      expect(await run.capture(), 'the screen').toBe('red mine\n\n  last');
    },
  },
  {
    title: 'capture keeps characters beyond ASCII',
    capabilities: ['capture'],
    async run(stage) {
      const run = await stage.launch({ argv: sh('echo "é 한글 end"; exec sleep 300') });
      await stage.see(run, 'end');
      expect(await run.capture(), 'the screen').toBe('é 한글 end');
    },
  },
  {
    title: 'capture leaves out what has scrolled away',
    capabilities: ['capture'],
    async run(stage) {
      const run = await stage.launch({ argv: PRINTS_LINES });
      await stage.see(run, /line 299/);
      expect(await run.capture(), 'the screen').not.toContain('line 0');
    },
  },
  {
    title: 'capture with all gives the scrollback too',
    capabilities: ['scrollback'],
    async run(stage) {
      const run = await stage.launch({ argv: PRINTS_LINES });
      await stage.see(run, /line 299/);
      const text = await run.capture({ all: true });
      expect(text.trim().split('\n'), 'the scrollback and the screen').toEqual(LINES);
    },
  },
  {
    title: 'focus brings the pane to the front, also when it is there already',
    capabilities: ['focus'],
    async run(stage) {
      const focused = stage.need('focused');
      stage.needCaller();
      const [run, other] = [await stage.launch(), await stage.launch()];
      for (const target of [run, run, other]) {
        await target.focus();
        await soon(() => focused(stage.ref(target)), 'the pane has the focus').toBe(true);
      }
    },
  },
  {
    title: 'attach shows the run in another terminal, which can type and then go away',
    capabilities: ['attach'],
    async run(stage) {
      if (stage.remote) throw new Skip('the command would have to run on the other machine');
      const [method = stage.method] = methodsAt(stage.spy.backend, 'session');
      const { run, chat } = await stage.chat({ method });
      const outside = { ...stage.env };
      for (const name of stage.spy.backend.paneEnv ?? []) delete outside[name];
      const argv = await stage.pane(run, outside).attachCommand?.();
      if (!argv) throw new Skip('there is no command: this terminal attaches by focus');

      const pty = openPty(argv, { env: outside });
      try {
        await pty.waitFor('chat ready');
        pty.write('typed\r');
        expect(await chat.waitForMessages(1)).toEqual(['typed']);
      } finally {
        await pty.close();
      }
      expect((await run.status()).state).toBe('running');
    },
  },
];
