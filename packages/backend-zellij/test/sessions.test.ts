import { zellij } from '@spawn-ai/backend-zellij';
import { createSandbox, describeWith } from '@spawn-ai/conformance';
import { createLauncher } from '@spawn-ai/core';
import { expect, onTestFinished, test } from 'vitest';
import { prepareZellij } from './terminal.js';

function outside() {
  const sandbox = createSandbox();
  const { outsideEnv: env, servers, panesOf, stop } = prepareZellij(sandbox);
  onTestFinished(() => stop().then(sandbox.cleanup));
  const { launch } = createLauncher({ backends: [zellij()], env });
  return { launch, panesOf, sessions: async () => [...(await servers()).keys()] };
}

describeWith(['zellij'], 'a Zellij session that nobody attaches to', () => {
  test('ends with its tool, whose last screen is kept', async () => {
    const { launch, sessions } = outside();
    const run = await launch({ argv: ['echo', 'over'], method: 'z' });
    await run.wait();
    await expect.poll(sessions).toEqual([]);
    expect(await run.capture()).toBe('over');
  });

  test.each(['close', 'shell'])('ends with kill, under onExit %s', async (onExit) => {
    const { launch, sessions } = outside();
    await (await launch({ argv: ['cat'], method: 'z', onExit })).kill();
    await expect.poll(sessions).toEqual([]);
  });

  test("gets a name that fits its socket, and a later tab there has the run's title", async () => {
    const { launch, sessions, panesOf } = outside();
    const method = `z:${'긴-name-'.repeat(15)}`;
    const first = await launch({ argv: ['cat'], method, title: 'one' });
    await launch({ argv: ['cat'], method, title: 'two' });
    await launch({ argv: ['cat'], method: `${method}2` });
    const names = await sessions();
    expect(names).toEqual(Array(2).fill(expect.stringMatching(/^긴-name-.*~\w{6}$/)));
    const name = names.find((one) => first.notices[0].includes(one));
    expect((await panesOf(name)).map(({ title }) => title)).toEqual(['one', 'two']);
  });

  test('stays for another pane', async () => {
    const { launch } = outside();
    const first = await launch({ argv: ['cat'], method: 'z' });
    const second = await launch({ argv: ['cat'], method: 'z-t', beside: first.id });
    await first.kill();
    await second.send('still here');
    expect(await second.wait({ text: 'still here' })).toMatchObject({ state: 'running' });
  });
});
