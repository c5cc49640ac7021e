import type { Backend } from '@spawn-ai/core';
import type { Check } from '../check.js';
import { declarationChecks } from './declaration.js';
import { endingChecks } from './ending.js';
import { exactnessChecks } from './exactness.js';
import { failureChecks } from './failures.js';
import { methodChecks } from './methods.js';
import { nameChecks } from './names.js';
import { outageChecks } from './outages.js';
import { placementChecks } from './placement.js';
import { sendingChecks } from './sending.js';
import { stoppingChecks } from './stopping.js';
import { viewingChecks } from './viewing.js';

/** The checks that apply to what a backend declares, by topic. */
export function checksFor(backend: Backend): Record<string, Check[]> {
  const topics = {
    declaration: declarationChecks(backend),
    methods: methodChecks(backend),
    placement: placementChecks(backend),
    names: nameChecks(backend),
    exactness: exactnessChecks,
    failures: failureChecks,
    ending: endingChecks,
    sending: sendingChecks,
    viewing: viewingChecks,
    stopping: stoppingChecks,
    outages: outageChecks,
  };
  const applies = ({ capabilities = [] }: Check) =>
    capabilities.every((capability) => backend.capabilities.includes(capability));
  return Object.fromEntries(
    Object.entries(topics).map(([topic, checks]) => [topic, checks.filter(applies)]),
  );
}
