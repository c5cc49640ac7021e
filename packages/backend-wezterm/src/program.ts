import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { type BackendContext, SpawnError } from '@spawn-ai/core';

const OLDEST_RELEASE = 20240203;
const MAC_DIRECTORY = '/Applications/WezTerm.app/Contents/MacOS';

/** The `wezterm` program. A macOS app or an AppImage does not put it on PATH. */
export function weztermProgram(context: BackendContext): string {
  const onPath = context.which('wezterm');
  if (isAbsolute(onPath)) return onPath;
  const elsewhere = [context.env.WEZTERM_EXECUTABLE_DIR, MAC_DIRECTORY]
    .flatMap((directory) => (directory ? join(directory, 'wezterm') : []))
    .find((path) => existsSync(path));
  return elsewhere ?? onPath;
}

/** WezTerm's version. Rejects when it is missing or too old. */
export async function checkVersion(context: BackendContext): Promise<string> {
  const { stdout } = await context.exec([weztermProgram(context), '--version']);
  const version = stdout.replace(/^wezterm /, '').trim();
  // A release is named for its date. Some distributions name theirs otherwise; those pass.
  if (Number(/^\d{8}/.exec(version)?.[0]) < OLDEST_RELEASE) {
    throw new SpawnError(
      'terminal-too-old',
      `WezTerm ${version} is too old. Update it to ${OLDEST_RELEASE} or later.`,
    );
  }
  return version;
}
