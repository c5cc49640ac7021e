import { afterAll, describe, test } from 'vitest';
import type { Check } from './check.js';
import { checksFor } from './checks/all.js';
import { describeWith } from './fixtures/requires.js';
import { Skip, Stage } from './stage.js';
import type { BackendSubject } from './subject.js';

const TIMEOUT_MS = 120_000;

function registerChecks(subject: BackendSubject<unknown>): void {
  let shared: Stage | undefined;
  afterAll(() => shared?.stop(), TIMEOUT_MS);

  async function perform(check: Check): Promise<void> {
    const stage = (check.destructive ? undefined : shared) ?? (await Stage.start(subject));
    if (stage === shared) shared = undefined;
    let skip: Skip | undefined;
    try {
      await check.run(stage).catch((error) => {
        if (!(error instanceof Skip)) throw error;
        skip = error;
      });
      if (!check.destructive) {
        await stage.reset();
        shared ??= stage;
      }
    } finally {
      // After a failure the next check gets a new terminal, so that one fault fails one check.
      if (stage !== shared) await stage.stop();
    }
    if (skip) throw skip;
  }

  for (const [topic, checks] of Object.entries(checksFor(subject.backend))) {
    if (checks.length === 0) continue;
    describe(topic, () => {
      for (const check of checks) {
        const excuse = Object.entries(subject.skip ?? {}).find(([k]) => check.title.includes(k));
        test(check.title, { timeout: TIMEOUT_MS }, async ({ skip }) => {
          if (excuse) skip(excuse[1]);
          await perform(check).catch((error) => {
            if (error instanceof Skip) skip(error.message);
            throw error;
          });
        });
      }
    });
  }
}

/** Registers a vitest suite that tests a backend against the whole contract. */
export function testBackend<Ref>(subject: BackendSubject<Ref>): void {
  const title = `${subject.name ?? subject.backend.name} conformance`;
  describeWith(subject.requires ?? [], title, () => registerChecks(subject));
}
