import { createSandbox, type Sandbox } from '@spawn-ai/conformance';
import {
  type Backend,
  type CommandRequest,
  createLauncher,
  type Environment,
  type Run,
} from '@spawn-ai/core';
import { expect, onTestFinished } from 'vitest';

/** A sandbox that goes when the test ends. */
export function useSandbox(): Sandbox {
  const sandbox = createSandbox();
  onTestFinished(sandbox.cleanup);
  return sandbox;
}

/** Stops it when the test ends, before its sandbox goes. */
export function use<T extends { stop(): unknown }>(started: T): T {
  onTestFinished(async () => void (await started.stop()));
  return started;
}

/** A launcher that tells each run's ref, and kills its runs when the test ends. */
export function useLauncher<Ref>(backend: Backend<Ref>, env: Environment) {
  const refs = new Map<string, Ref>();
  const open: typeof backend.open = async (placement, argv, context) => {
    const ref = await backend.open(placement, argv, context);
    refs.set(context.runId, ref);
    return ref;
  };
  const launcher = createLauncher({ backends: [{ ...backend, open } as Backend], env });
  onTestFinished(async () => {
    for (const run of await launcher.listRuns()) await run.kill({ graceMs: 0 });
  });
  return {
    launcher,
    launch: (method: string, request: Partial<CommandRequest> = {}) =>
      launcher.launch({ argv: ['/bin/sleep', '300'], method, startTimeoutMs: 30_000, ...request }),
    ref: (run: Run) => refs.get(run.id) as Ref,
  };
}

/** Expects a SpawnError with this code and message. */
export function expectError(attempt: Promise<unknown>, code: string, message: RegExp) {
  return expect(attempt).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
}

/** A tool that reports an activity as an agent's hook does, and then sleeps. */
export function reporting(activity: string): string[] {
  const hook = 'sh "$(find "$XDG_STATE_HOME" -path "*/$SPAWN_AI_RUN_ID/events.sh")" "$0"';
  return ['sh', '-c', `${hook}; exec sleep 300`, activity];
}
