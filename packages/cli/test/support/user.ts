import { execFileSync, spawn } from 'node:child_process';
import { existsSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createSandbox, eventually, openPty } from '@spawn-ai/conformance';
import { createLauncher } from 'spawn-ai';
import { onTestFinished } from 'vitest';
import { startTmux } from '../../../backend-tmux/test/terminal.js';

export const ROOT = fileURLToPath(new URL('../../../..', import.meta.url));
export const HARD_TEXT = `it's "x" $(touch f) \`id\` a\\\\b\\c !! %s * 한글 🙂\n\tsecond line\n\n`;

const CLI = process.env.SPAWN_AI_EXECUTABLE ?? `${ROOT}dist/cli.cjs`;
const AGENT = readFileSync(new URL('agent.cjs', import.meta.url), 'utf8');

/** Runs a program to its end. `json` parses its standard output. */
export function execute([program, ...args], { input = '', ...options }) {
  const child = spawn(program, args, options);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  child.stdin.on('error', () => {}).end(input);
  const done = new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (exitCode) =>
      resolve({ ...output, exitCode, json: () => JSON.parse(output.stdout) }),
    );
  });
  return Object.assign(done, { child, output });
}

/** A scratch user for one test, with the built CLI and stand-ins for two agents on PATH. */
export function createUser() {
  if (!existsSync(CLI)) throw new Error('These tests run the built CLI. Run "npm run build".');
  const sandbox = createSandbox();
  const bin = sandbox.mkdir('bin');
  symlinkSync(CLI, `${bin}/spawn-ai`);
  for (const name of ['claude', 'codex']) {
    sandbox.write(`bin/${name}`, `#!${process.execPath}\n${AGENT}`, 0o755);
  }
  sandbox.write('home/.gitconfig', '[user]\nname = Test\nemail = test@example.invalid\n');
  const { SPAWN_AI_BARE_PATH: withoutNode } = process.env;
  if (withoutNode) rmSync(`${bin}/node`, { force: true });
  sandbox.env.PATH = `${bin}:${withoutNode ?? sandbox.env.PATH}`;
  const endings = [];

  const user = {
    sandbox,
    env: sandbox.env,
    cwd: sandbox.mkdir('home/app'),
    launcher: () => createLauncher({ env: user.env }),
    atEnd: (work) => endings.unshift(work),
    write: (name, text, mode) => sandbox.write(`home/app/${name}`, text, mode),
    configure: (text) => sandbox.write('config/spawn-ai/config.yaml', text),
    git: (...args) => execFileSync('git', args, { cwd: user.cwd, env: user.env, encoding: 'utf8' }),

    exec: (argv, { env, ...options } = {}) =>
      execute(argv, { cwd: user.cwd, env: { ...user.env, ...env }, ...options }),
    cli: (args, options) => user.exec([`${bin}/spawn-ai`, ...args], options),
    /** Runs a command with --json, and gives the value. It must succeed. */
    async json([first, ...args], options) {
      const at = [first, ...args].includes('--') ? [first, ...args].indexOf('--') : args.length + 1;
      const result = await user.cli([first, ...args].toSpliced(at, 0, '--json'), options);
      if (result.exitCode !== 0) throw new Error(`exit ${result.exitCode}: ${result.stderr}`);
      return result.json();
    },
    /** Runs a shell command line in a terminal. */
    terminal(line, { env, ...size } = {}) {
      const options = { cwd: user.cwd, env: { ...user.env, ...env }, ...size };
      const pty = openPty(['/bin/sh', '-c', line], options);
      user.atEnd(pty.close);
      return pty;
    },
    /** Waits for the stand-in agents to have started, and gives what each was given. */
    agents: (count = 1) =>
      eventually(`${count} agents`, () => {
        const log = `${sandbox.home}/agents.log`;
        const lines = existsSync(log) ? readFileSync(log, 'utf8').split('\n').slice(0, -1) : [];
        return lines.length >= count && lines.map((line) => JSON.parse(line));
      }),
    /** Puts the user inside a terminal of their own. */
    async enter(start = startTmux) {
      const terminal = await start(sandbox);
      user.env = terminal.env;
      user.atEnd(() => terminal.stop());
      return terminal;
    },
    makeRepository() {
      user.write('README', 'app\n');
      user.git('init', '-q', '-b', 'main');
      user.git('add', '.');
      user.git('commit', '-qm', 'Start');
    },
  };

  onTestFinished(async () => {
    const runs = await user.launcher().listRuns({ state: 'running' });
    await Promise.allSettled(runs.map((run) => run.kill({ graceMs: 0 })));
    for (const ending of endings) await ending();
    await sandbox.cleanup();
  });
  return user;
}

/** Where a run's pane is, in the form that the terminal fixtures take. */
export function paneOf(user, { id }) {
  return JSON.parse(readFileSync(`${user.env.XDG_STATE_HOME}/spawn-ai/runs/${id}/run.json`)).pane;
}
