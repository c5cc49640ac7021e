import { appendFileSync, existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { codeOf, storageError } from '../errors.js';
import { type Environment, environmentFrom } from '../os/environment.js';
import { runProgram, runTerminalCommand } from '../os/exec.js';
import { homeDir, tryRead, tryRemove, tryUnlink } from '../os/files.js';
import { isAlive, listProcesses, startedWith, startingEnvironment } from '../os/processes.js';
import { runsDir, STATE_REMEDY } from '../record/record.js';
import { parseStatus } from '../record/status-file.js';
import { entryArgv, installEntry } from '../spec/entry.js';
import { ensureRuntimeDir, runtimeDirPath, TEMP_REMEDY } from '../spec/runtime-dir.js';
import { sweepSoon } from '../spec/sweep.js';
import type { Machine, Probe } from './machine.js';

function probe(runDir: string): Probe {
  const path = `${runDir}/status`;
  // A launch asks many times before the file is there, and a failed read costs an exception.
  let status = existsSync(path) ? tryRead(path) : undefined;
  const { supervisor, saved } = parseStatus(status);
  const supervisorAlive = supervisor !== undefined && isAlive(supervisor);
  // It may have written its last lines between the two looks.
  if (supervisor && !supervisorAlive && !saved) status = tryRead(path);
  const writtenAt = status ? (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) : 0;
  const events = supervisorAlive ? (tryRead(`${runDir}/activity`) ?? '') : '';
  return { status, writtenAt, events, supervisorAlive };
}

function writeNew(path: string, text: string, remedy: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(path, text, { mode: 0o600, flag: 'wx' });
  } catch (error) {
    throw storageError(dirname(path), remedy, error);
  }
}

/** This machine, as a caller with `env` sees it. */
export function localMachine(env: Environment): Machine {
  return {
    host: undefined,
    pollMs: 100,
    async info() {
      const runtimeDir = runtimeDirPath(env);
      const shell = env.SHELL || '/bin/sh';
      return {
        runsDir: runsDir(env),
        runtimeDir,
        entry: entryArgv(runtimeDir),
        home: homeDir(env),
        shell,
      };
    },
    exec: (argv, options) => runTerminalCommand(argv, { ...options, env: options.env ?? env }),
    interact: async (argv) => (await runProgram(argv, { env, stdio: 'inherit' })).exitCode,
    async prepare(runDir, files) {
      const runtimeDir = ensureRuntimeDir(env);
      installEntry(runtimeDir);
      for (const [path, text] of files) {
        writeNew(path, text, path.startsWith(runDir) ? STATE_REMEDY : TEMP_REMEDY);
      }
      sweepSoon(runtimeDir);
    },
    probe: async (runDirs) => runDirs.map(probe),
    read: async (path) => tryRead(path),
    async append(path, text) {
      try {
        appendFileSync(path, text, { mode: 0o600 });
      } catch (error) {
        throw storageError(dirname(path), STATE_REMEDY, error);
      }
    },
    async withdraw(runDir, specs) {
      for (const spec of specs) tryUnlink(spec);
      try {
        writeFileSync(`${runDir}/status`, 'withdrawn\n', { mode: 0o600, flag: 'wx' });
        return true;
      } catch (error) {
        return codeOf(error) !== 'EEXIST';
      }
    },
    async remove(paths) {
      for (const path of paths) tryRemove(path);
    },
    async processes(marker) {
      const isMarked = startedWith(marker);
      return listProcesses().map((row) => ({ ...row, marked: isMarked(row.pid) }));
    },
    environment: async (target) =>
      environmentFrom(isAlive(target) ? startingEnvironment(target.pid) : []),
    async signal(targets, signal) {
      for (const { pid } of targets.filter(isAlive)) {
        try {
          process.kill(pid, `SIG${signal}`);
          // A stopped process would never see it.
          process.kill(pid, 'SIGCONT');
        } catch {
          // It has ended by itself, or belongs to another user.
        }
      }
    },
  };
}
