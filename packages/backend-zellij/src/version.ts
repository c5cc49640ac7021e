import { type BackendContext, SpawnError } from '@spawn-ai/core';
import { quoted } from '@spawn-ai/core/backend';

/** The first Zellij that can start a session in the background. */
const OLDEST = '0.40.0';

/** True when `version` is `least` or later. */
export function isAtLeast(version: string, least: string): boolean {
  return version.localeCompare(least, 'en', { numeric: true }) >= 0;
}

/** The error for something that needs a later Zellij. */
export function tooOld(what: string, least: string, version: string): SpawnError {
  return new SpawnError(
    'terminal-too-old',
    `${what} needs Zellij ${least} or later, and this is ${version}. Upgrade Zellij.`,
  );
}

/** The program's version. It rejects when that is missing, or too old even to launch. */
export async function checkVersion(program: string, context: BackendContext): Promise<string> {
  const { stdout, stderr } = await context.exec([program, '--version']);
  const [version] = /(?<=^zellij )\d+\.\d+\.\d+/.exec(stdout) ?? [];
  if (!version) {
    throw new SpawnError(
      'terminal-failed',
      `${program} --version said ${quoted((stdout + stderr).trim())}, which is no version of Zellij. Reinstall Zellij.`,
    );
  }
  if (!isAtLeast(version, OLDEST)) throw tooOld('launching', OLDEST, version);
  return version;
}
