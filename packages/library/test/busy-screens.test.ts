// Recorded screens stand in for an agent here, since a real one cannot be caught in mid-draw at will.
import { readFileSync } from 'node:fs';
import { pty } from '@spawn-ai/backend-pty';
import { createSandbox } from '@spawn-ai/conformance';
import { createLauncher } from 'spawn-ai';
import { expect, onTestFinished, test } from 'vitest';
import { stopHolders } from '../../backend-pty/test/holders.js';

const recorded = (name) =>
  readFileSync(new URL(`../../agents/test/screens/${name}.tmux.txt`, import.meta.url), 'utf8');
const QUOTATION = recorded('qwen/quotation');
const PERMISSION = recorded('qwen/permission');
const WITHOUT_BOX = QUOTATION.slice(0, QUOTATION.indexOf('─'.repeat(10)));

/** A run whose captures give the screens of `show`, one each, and then the last for ever. */
async function launchShowing(first: string, agent = 'qwen', keyboard = {}) {
  const sandbox = createSandbox();
  onTestFinished(() => stopHolders(sandbox).then(sandbox.cleanup));
  sandbox.write(`bin/${agent}`, '#!/bin/sh\nexec sleep 600\n', 0o700);
  let screens = [first];
  const capture = async () => (screens.length > 1 ? screens.shift() : screens[0]);
  const real = pty();
  const backend = { ...real, pane: (...args) => ({ ...real.pane(...args), capture, ...keyboard }) };
  const env = { ...sandbox.env, PATH: `${sandbox.dir}/bin:${sandbox.env.PATH}` };
  const { launch } = createLauncher({ backends: [backend], env });
  const run = await launch({ agent, method: 'detach', cwd: sandbox.home });
  const show = (...next: string[]) => {
    screens = next;
  };
  return { run, show };
}

test.each([
  ['a quotation with no box below it', WITHOUT_BOX],
  ['an erased screen', ''],
  ['the whole of an earlier question', PERMISSION],
])('an idle agent stays idle through a glimpse of %s', async (_, glimpse) => {
  const { run, show } = await launchShowing(QUOTATION);
  await run.wait({ until: 'idle', timeoutMs: 20_000 });
  show(glimpse, QUOTATION);
  expect(await run.status()).toMatchObject({ activity: 'idle', question: null });
});

test.each([
  ['an erased screen', ''],
  ['its last lines', PERMISSION.slice(PERMISSION.indexOf('Allow execution'))],
])('a question keeps its id through a glimpse of %s', async (_, glimpse) => {
  const { run, show } = await launchShowing(PERMISSION);
  const { question } = await run.status();
  expect(question.kind).toBe('permission');
  show(glimpse, PERMISSION);
  expect((await run.status()).question).toEqual(question);
});

test('Gemini CLI gets a second Enter once its box shows the first as a new line', async () => {
  const holding = (text) => recorded('gemini/draft').replace(/half of Task\d+x/, text);
  const afterEnter = [holding('/clear\n'), recorded('gemini/idle')];
  const keys = [];
  const { run, show } = await launchShowing(recorded('gemini/idle'), 'gemini', {
    paste: async (text) => show(holding(text)),
    write: async (key) => show(afterEnter[keys.push(key) - 1]),
  });
  await run.send('/clear');
  expect(keys).toEqual(['\r', '\r']);
});
