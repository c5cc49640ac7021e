// iTerm2's objects, with the behaviour that its source (3.6.11) gives the scripting commands.
import { randomUUID } from 'node:crypto';
import { Layout } from '../../../backend-wezterm/test/simulator/layout.mjs';
import { SimulatedPane } from '../../../backend-wezterm/test/simulator/pane.mjs';
import { argvOf, interpolate } from './command.mjs';

export const BUNDLE = 'com.googlecode.iterm2';
const SMALLEST_SETTABLE = { cols: 20, rows: 2 };

/** Thrown where iTerm2 would never answer. */
export class NoAnswer extends Error {}

class Session {
  id = randomUUID().toUpperCase();
  variables = {};
  #name = 'Default';

  constructor(app, command, size) {
    const argv = argvOf(command, process.env.HOME);
    if (!argv) throw new NoAnswer();
    const env = {
      ...process.env,
      TERM_PROGRAM: 'iTerm.app',
      ITERM_SESSION_ID: `w0t0p0:${this.id}`,
    };
    const started = Date.now();
    const onExit = () => {
      if (Date.now() - started < 3000) app.alerts.push('A session ended very soon after starting.');
      if (!app.keepEnded) this.close();
    };
    this.pane = new SimulatedPane(argv, { ...size, env, cwd: env.HOME, onExit });
    this.tty = this.pane.tty;
    if (app.initialText) this.pane.write(`${app.initialText}\n`);
  }

  get name() {
    return interpolate(this.#name, this.variables) ?? '';
  }
  set name(format) {
    this.#name = format;
  }
  get columns() {
    return this.tab.layout.boxOf(this).cols;
  }
  set columns(size) {
    this.#stretch('cols', size);
  }
  get rows() {
    return this.tab.layout.boxOf(this).rows;
  }
  set rows(size) {
    this.#stretch('rows', size);
  }

  /** The scrollback too, with a wrapped line as one, and a blank after each. */
  get contents() {
    const rows = this.pane.rows();
    return rows.map(({ text }, index) => (rows[index + 1]?.wrapped ? text : `${text} \n`)).join('');
  }

  // The window follows the pane.
  #stretch(axis, size) {
    const { window, layout } = this.tab;
    if (window.app.fullScreen) return;
    layout.stretch(this, axis, Math.max(size, SMALLEST_SETTABLE[axis]));
    window.bounds = { width: layout.root.cols, height: layout.root.rows };
  }

  // The new pane starts as large as this one, and the whole row is scaled to fit. No selection moves.
  #split(axis, command) {
    const { layout, window } = this.tab;
    const { cols, rows, [axis]: room } = layout.boxOf(this);
    if (room < 4) throw new NoAnswer();
    const tmux = window.app.tmuxRole === 'client';
    const session = new Session(window.app, tmux ? undefined : command, { cols, rows });
    session.tab = this.tab;
    layout.split(this, session, axis, { flatten: true });
    layout.fit();
    if (window.currentTab !== this.tab) session.select();
    return tmux ? null : session;
  }

  splitVerticallyWithDefaultProfile = ({ command }) => this.#split('cols', command);
  splitHorizontallyWithDefaultProfile = ({ command }) => this.#split('rows', command);
  resize = (cols, rows) => this.pane.resize(cols, rows);
  write = ({ text, newline = true }) => this.pane.write(newline ? `${text}\r` : text);

  variable({ named }) {
    if (named === 'tmuxRole') return this.tab.window.app.tmuxRole;
    return this.variables[named] ?? this.pane.userVars[named.replace(/^user\./, '')];
  }

  setVariable({ named, to }) {
    if (!named.startsWith('user.')) throw new Error('Only user variables may be set.');
    this.variables[named] = to;
  }

  select() {
    this.tab.currentSession = this;
  }

  close() {
    this.pane.hangUp();
    const { tab } = this;
    if (tab.sessions.length === 1) return tab.window.remove(tab);
    tab.layout.remove(this);
    if (tab.currentSession === this) tab.sessions[0].select();
  }
}

class Tab {
  constructor(window, command) {
    const size = { cols: window.bounds.width, rows: window.bounds.height };
    this.window = window;
    this.currentSession = Object.assign(new Session(window.app, command, size), { tab: this });
    this.layout = new Layout(this.currentSession, size, 0);
  }

  get sessions() {
    return this.layout.panes;
  }

  select() {
    this.window.currentTab = this;
  }
}

class Window {
  tabs = [];
  #bounds = { x: 0, y: 0, width: 160, height: 48 };

  constructor(app, id) {
    Object.assign(this, { app, id });
  }

  get currentSession() {
    return this.currentTab?.currentSession;
  }
  get bounds() {
    return this.#bounds;
  }
  set bounds(bounds) {
    this.#bounds = { ...this.#bounds, ...bounds };
    for (const { layout } of this.tabs) {
      Object.assign(layout.root, { cols: bounds.width, rows: bounds.height });
      layout.fit();
    }
  }

  createTabWithDefaultProfile({ command } = {}) {
    this.currentTab = new Tab(this, command);
    this.tabs.push(this.currentTab);
    this.select();
    return this.currentTab;
  }

  select() {
    this.app.all = [this, ...this.app.all.filter((other) => other !== this)];
  }

  // A window without tabs stays listed, as one does whose closing can be undone.
  remove(tab) {
    this.tabs = this.tabs.filter((other) => other !== tab);
    if (this.currentTab === tab) this.currentTab = this.tabs.at(-1);
  }
}

/** The application, with the settings and the Mac around it, which tests change. */
export class App {
  version = '3.6.11';
  installed = true;
  running = true;
  frontApp = BUNDLE;
  /** Every Apple event fails with this number. */
  errorNumber = undefined;
  /** The id of a session that the user closes just as the next tab opens. */
  closeOnNewTab = undefined;
  fullScreen = false;
  keepEnded = false;
  tmuxRole = undefined;
  /** The profile's "Send text at start". */
  initialText = undefined;
  /** The id of the session whose window is the floating hotkey window. */
  hotkeySession = undefined;
  alerts = [];
  /** Front to back. */
  all = [];

  get windows() {
    return this.all.filter(
      ({ currentSession }) => !this.hotkeySession || currentSession?.id !== this.hotkeySession,
    );
  }
  get frontmost() {
    return this.frontApp === BUNDLE;
  }
  get currentWindow() {
    return this.all.find(({ tabs }) => tabs.length > 0);
  }
  get sessions() {
    return this.all.flatMap(({ tabs }) => tabs.flatMap(({ sessions }) => sessions));
  }

  activate() {
    this.frontApp = BUNDLE;
  }

  createWindowWithDefaultProfile(parameters) {
    this.activate();
    return new Window(this, 100 + this.all.length).createTabWithDefaultProfile(parameters).window;
  }
}
