import { existsSync, lstatSync } from 'node:fs';
import { storageError } from '../errors.js';
import { writeAtomically } from '../os/files.js';
import { fingerprint } from '../text.js';
import entrySource from './entry.sh';
import { TEMP_REMEDY } from './runtime-dir.js';

/** The word between an entry and its spec. */
export const ENTRY_SUBCOMMAND = '_spawn-ai';

let fileName: string | undefined;

/** The sh entry, and a file name that changes with its text so that releases can share a directory. */
export function entryScript(): { name: string; source: string } {
  fileName ??= `entry-${fingerprint(entrySource).slice(0, 6)}`;
  return { name: fileName, source: entrySource };
}

/** The words that run the sh entry in the runtime directory. */
export function entryArgv(runtimeDir: string): string[] {
  // It is an argument of sh, not a program, because a temp directory may be mounted noexec.
  return [existsSync('/bin/dash') ? '/bin/dash' : '/bin/sh', `${runtimeDir}/${entryScript().name}`];
}

/** Puts the sh entry into the runtime directory. */
export function installEntry(runtimeDir: string): void {
  const { name, source } = entryScript();
  const path = `${runtimeDir}/${name}`;
  try {
    if (lstatSync(path, { throwIfNoEntry: false })?.size !== Buffer.byteLength(source)) {
      writeAtomically(path, source);
    }
  } catch (error) {
    throw storageError(runtimeDir, TEMP_REMEDY, error);
  }
}
