import { test } from 'vitest';
import { describeWith } from './fixtures/requires.js';
import type { BackendSubject } from './subject.js';

/** Registers a vitest suite that tests a backend against the whole contract. */
export function testBackend<Ref>(subject: BackendSubject<Ref>): void {
  describeWith(subject.requires ?? [], subject.name ?? subject.backend.name, () => {
    test.todo('the checks');
  });
}
