import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type BackendContext, type Environment, SpawnError } from '@spawn-ai/core';

// The holder lives long, so it keeps none of the caller's secrets, NODE_OPTIONS or run id.
const KEPT = /^(PATH|HOME|TMPDIR|NODE_PATH|(DY)?LD_LIBRARY_PATH)$/;

function located(name: string, locate: () => URL): string {
  try {
    const path = fileURLToPath(locate());
    if (existsSync(path)) return path;
  } catch {
    // A CommonJS bundle has no import.meta.url.
  }
  throw new SpawnError(
    'terminal-missing',
    `the detach method needs the file dist/${name}, which is missing, as when spawn-ai is bundled into another program. Mark spawn-ai and @spawn-ai/backend-pty as external in the bundler and install them beside the bundle, or use another method.`,
  );
}

// Bun cannot run node-pty, and the execPath of a compiled program is not a runtime.
function node(context: BackendContext): string {
  return process.versions.bun || process.versions.deno ? context.which('node') : process.execPath;
}

/** The command that starts a holder. A small young generation keeps its memory low. */
export function holderCommand(context: BackendContext): string[] {
  const script = located('pty-host.js', () => new URL('../dist/pty-host.js', import.meta.url));
  return [node(context), '--max-semi-space-size=1', script];
}

/** The changes that turn the caller's environment into the holder's. */
export function holderEnv({ env }: BackendContext): Environment {
  const dropped = Object.keys(env).filter((name) => !KEPT.test(name));
  return {
    ...Object.fromEntries(dropped.map((name) => [name, undefined])),
    ...(process.versions.electron && { ELECTRON_RUN_AS_NODE: '1' }),
  };
}

/** The command that shows a holder's pane in the terminal that it runs in. */
export function viewerCommand(socket: string, context: BackendContext): string[] {
  const script = located('pty-attach.js', () => new URL('../dist/pty-attach.js', import.meta.url));
  const asNode = process.versions.electron ? ['/usr/bin/env', 'ELECTRON_RUN_AS_NODE=1'] : [];
  return [...asNode, node(context), script, socket];
}
