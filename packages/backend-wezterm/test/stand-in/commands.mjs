import { parseArgs } from 'node:util';

class Refusal extends Error {}

function refuse(text) {
  throw new Refusal(text);
}

const serverRefuses = (reason) =>
  refuse(`unexpected response Ok(ErrorResponse(ErrorResponse { reason: "Error: ${reason}" }))`);

/** What `wezterm` prints when it fails. */
export function failure(text) {
  return { stderr: `12:00:00.000  ERROR  wezterm > ${text}; terminating\n`, exitCode: 1 };
}

function row(pane) {
  const { tab } = pane;
  const zoomed = tab.zoomed === pane;
  const { cols, rows, left, top } = zoomed ? tab.layout.root : tab.layout.boxOf(pane);
  return {
    window_id: tab.window.id,
    tab_id: tab.id,
    pane_id: pane.id,
    workspace: tab.window.workspace,
    size: { rows, cols },
    title: pane.title,
    left_col: left,
    top_row: top,
    tab_title: tab.title,
    is_active: tab.active === pane,
    is_zoomed: zoomed,
    tty_name: pane.tty,
  };
}

// For each command: the options that it takes (`=` marks a value), and what it does.
const COMMANDS = {
  list: ['format=', ({ mux }) => JSON.stringify(mux.panes.map(row))],
  'list-clients': [
    'format=',
    ({ mux: { viewed } }) => {
      const focused_pane_id = viewed?.active?.active.id ?? null;
      return JSON.stringify(viewed ? [{ idle_time: { secs: 0, nanos: 0 }, focused_pane_id }] : []);
    },
  ],
  spawn: [
    'domain-name= pane-id= window-id= new-window workspace= cwd=',
    ({ mux, options, command, pane }) => {
      const id = options['window-id'];
      const window = id
        ? mux.windows.find((candidate) => `${candidate.id}` === id)
        : (pane?.tab.window ?? mux.newWindow(options.workspace));
      if (!window) serverRefuses(`window_id ${id} not found on this server`);
      return `${mux.newTab(window, command).id}\n`;
    },
  ],
  'split-pane': [
    'pane-id= right bottom cells= cwd=',
    ({ mux, options, command, pane, id }) => {
      if (!pane) serverRefuses(`pane_id ${id} invalid`);
      const made = mux.split(pane, options.right ? 'cols' : 'rows', Number(options.cells), command);
      return `${(made ?? serverRefuses('No space for split!')).id}\n`;
    },
  ],
  'send-text': [
    'pane-id= no-paste',
    ({ options, input, need }) => {
      const pane = need();
      if (options['no-paste']) pane.write(input);
      else if (pane.screen.modes.bracketedPasteMode) pane.write(`\x1b[200~${input}\x1b[201~`);
      else pane.write(input.replaceAll('\n', '\r'));
    },
  ],
  'get-text': [
    'pane-id= start-line= end-line=',
    ({ options, need }) => {
      const pane = need();
      const all = pane.rows();
      const top = all.length - pane.screen.rows;
      const first = Math.max(0, top + Number(options['start-line'] ?? 0));
      const end = top + Number(options['end-line'] ?? pane.screen.rows) + 1;
      // WezTerm moves a range that ends below the screen up, and makes it one row longer.
      const rows = end > all.length ? all.slice(first - end - 1) : all.slice(first, end);
      return rows.map(({ text }) => `${text}\n`).join('');
    },
  ],
  'activate-pane': [
    'pane-id=',
    ({ mux, pane, id }) => void mux.activate(pane ?? serverRefuses(`pane ${id} not found`)),
  ],
  'kill-pane': ['pane-id=', ({ mux, need }) => mux.remove(need())],
  'set-tab-title': [
    'pane-id=',
    ({ pane, command }) => {
      [(pane ?? refuse('unable to resolve current tab')).tab.title] = command.argv;
    },
  ],
  'zoom-pane': [
    'pane-id= zoom unzoom',
    ({ pane, options }) => {
      const { tab } = pane ?? refuse('unable to resolve current tab');
      tab.zoomed = options.zoom ? pane : undefined;
      if (options.zoom) tab.active = pane;
    },
  ],
};

function parse(grammar, words) {
  const types = grammar
    .split(' ')
    .map((name) => [name.replace('=', ''), { type: name.endsWith('=') ? 'string' : 'boolean' }]);
  // Only this option takes a value that starts with a dash.
  const at = words.indexOf('--start-line');
  const args = at < 0 ? words : words.toSpliced(at, 2, `--start-line=${words[at + 1]}`);
  return parseArgs({ args, options: Object.fromEntries(types), allowPositionals: true });
}

/** Runs one `wezterm cli` command. Anything that is not simulated is a usage error. */
export function runCommand(mux, { args: [name, ...words], env, input }) {
  try {
    const [grammar, act] = COMMANDS[name];
    const { values: options, positionals: argv } = parse(grammar, words);
    const id = options['pane-id'];
    const pane = mux.panes.find((candidate) => `${candidate.id}` === id);
    const need = () => pane ?? serverRefuses(`no such pane ${id}`);
    const command = { argv, env, cwd: options.cwd };
    return { stdout: act({ mux, options, command, input, id, pane, need }) };
  } catch (error) {
    if (error instanceof Refusal) return failure(error.message);
    return { stderr: `error: ${error.message}\n`, exitCode: 2 };
  }
}
