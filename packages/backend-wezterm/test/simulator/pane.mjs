// The parts in this folder simulate any terminal. The iTerm2 stand-in uses them too.
import xterm from '@xterm/headless';
import { spawn } from 'node-pty';

const open = new Set();
process.on('exit', () => {
  for (const pane of open) pane.hangUp();
});

/** A real command on a real pty, with an emulated screen. */
export class SimulatedPane {
  title = '';
  userVars = {};

  constructor([program, ...args], { env, cwd, cols, rows, onExit }) {
    this.screen = new xterm.Terminal({ cols, rows, scrollback: 3500, allowProposedApi: true });
    this.pty = spawn(program, args, { env, cwd, cols, rows, name: 'xterm-256color' });
    this.tty = this.pty.ptsName;
    open.add(this);
    this.pty.onData((output) => this.screen.write(output));
    this.pty.onExit(() => open.delete(this) && onExit());
    this.screen.onData((reply) => this.write(reply));
    this.screen.parser.registerOscHandler(1, (title) => {
      this.title = title;
      return true;
    });
    this.screen.parser.registerOscHandler(1337, (text) => {
      const [, name, value] = /^SetUserVar=([^=]+)=(.*)$/.exec(text) ?? [];
      if (name) this.userVars[name] = Buffer.from(value, 'base64').toString();
      return true;
    });
  }

  write(text) {
    if (open.has(this)) this.pty.write(text);
  }

  resize(cols, rows) {
    if (cols === this.screen.cols && rows === this.screen.rows) return;
    this.screen.resize(cols, rows);
    try {
      this.pty.resize(cols, rows);
    } catch {
      // Its program has just ended.
    }
  }

  hangUp() {
    if (!open.delete(this)) return;
    this.pty.kill('SIGHUP');
    this.pty.destroy();
  }

  /** Every row of the scrollback and the screen, and whether it continues the one before. */
  rows() {
    const buffer = this.screen.buffer.active;
    return Array.from({ length: buffer.length }, (_, index) => {
      const line = buffer.getLine(index);
      return { text: line.translateToString(true), wrapped: line.isWrapped };
    });
  }
}

/** Resolves once every screen shows what its pty has delivered. */
export function settle() {
  return Promise.all([...open].map(({ screen }) => new Promise((done) => screen.write('', done))));
}
