import { tmux } from '@spawn-ai/backend-tmux';
import { createLauncher } from '@spawn-ai/core';
import { expect, test } from 'vitest';
import { parseMethod } from '../src/backend/methods.js';
import { useLauncher } from './support/launcher.js';
import { failure, pathsIn } from './support/scratch.js';

const parse = (text: string) => parseMethod(text, [tmux()]);

test.each([
  ['fg', { name: 'foreground', backend: undefined }],
  ['none', { name: 'skip' }],
  ['noop', { name: 'skip' }],
  ['auto-bg', { name: 'auto', background: true }],
  ['t', { name: 'tmux', place: 'session', background: false, onExit: 'shell' }],
  ['t-w-b', { name: 'tmux-window', place: 'tab', background: true, onExit: 'close' }],
  ['tmux-pane-v-bg', { name: 'tmux-pane-v', place: 'pane-v', background: true }],
  [' T-P-H ', { name: 'tmux-pane-h', place: 'pane-h', background: false }],
  ['t:Job', { name: 'tmux', session: 'Job' }],
  ['t-b:a.b:c', { name: 'tmux', session: 'a.b:c', background: true }],
  ['t:job-b', { session: 'job-b', background: false }],
])('reads the method "%s"', (text, method) => expect(parse(text)).toMatchObject(method));

test.each([
  ['tmux-windw', 'tmux-window'],
  ['tmux_pane_h', 'tmux-pane-h'],
  ['t-w-bg', 't-w-b'],
  ['forground', 'foreground'],
  ['tmxu:job', 'tmux'],
])('for "%s" it suggests "%s"', async (text, meant) => {
  expect(await failure('invalid-input', () => parse(text))).toContain(`Did you mean "${meant}"?`);
});

test.each(['', 'carrier-pigeon', 'constructor'])('for "%s" it points to the list', async (text) => {
  const message = await failure('invalid-input', () => parse(text));
  expect(message).toContain('spawn-ai methods');
  expect(message).not.toContain('Did you mean');
});

test.each([
  ['fg-b', /no method/],
  ['t-w:job', /names a session, but opens none/],
  ['t:', /blank/],
  ['t: ', /blank/],
  ['t:a\x1b[2J', /"t:a␛\[2J".*control character/],
])('refuses the method %j', async (text, reason) => {
  expect(await failure('invalid-input', () => parse(text))).toMatch(reason);
});

test("lists core's methods and each backend's, and refuses a name that is taken", async () => {
  const methods = createLauncher({ backends: [tmux()] }).listMethods();
  expect(methods.map(({ name, aliases }) => [name, ...aliases].join(' '))).toEqual([
    ...['auto', 'foreground fg', 'skip none noop', 'tab', 'window', 'pane-h', 'pane-v'],
    ...['tmux t', 'tmux-window t-w', 'tmux-pane-h t-p-h', 'tmux-pane-v t-p-v'],
  ]);
  const backends = [tmux(), { ...tmux(), name: 'other' }];
  expect(await failure('invalid-input', () => createLauncher({ backends }))).toContain('"tmux"');
});

test('the request wins over SPAWN_AI_METHOD, and that over auto', async () => {
  const { finished } = useLauncher();
  const used = async (method: string | undefined, SPAWN_AI_METHOD: string) =>
    (await finished({ method }, { SPAWN_AI_METHOD })).snapshot.method;
  expect(await used('fg', 'skip')).toBe('foreground');
  expect(await used(undefined, 'skip')).toBe('skip');
  expect(await used(undefined, '')).toBe('foreground');
});

test('skip starts nothing, writes nothing, and gives a finished run', async () => {
  const { launch, listRuns, dir, home } = useLauncher();
  const before = pathsIn(dir);
  const run = await launch({ argv: ['touch', 'ran'], cwd: home, method: 'skip' });
  expect(await run.wait()).toMatchObject({ state: 'exited', exitCode: 0, pid: null, cwd: home });
  await failure('not-running', () => run.send('text'));
  expect(await listRuns()).toEqual([]);
  expect(pathsIn(dir)).toEqual(before);
});

test('skip needs no command, but checks one that it gets', async () => {
  const { launch, dir } = useLauncher();
  expect((await launch({ argv: [], method: 'skip' })).snapshot.state).toBe('exited');
  await failure('not-found', () => launch({ argv: ['no-such-program'], method: 'skip' }));
  await failure('bad-cwd', () => launch({ argv: [], cwd: `${dir}/absent`, method: 'skip' }));
});

test.each([
  [{ argv: 'make test' }, /argv must be an array/],
  [{ argv: [] }, /argv is empty/],
  [{ prompt: 5 }, /prompt must be a string/],
  [{ env: { A: 1 } }, /names and strings. Check "A"/],
  [{ onExit: 'hodl' }, /Did you mean "hold"/],
  [{ name: 'two\nlines' }, /one line/],
  [{ size: '30' }, /like 30%/],
  [{ startTimeoutMs: Number.NaN }, /above 0/],
])('refuses the request %j', async (request, reason) => {
  const { begin } = useLauncher();
  expect(await failure('invalid-input', () => begin(request as never))).toMatch(reason);
});
