import { once } from 'node:events';
import { createServer } from 'node:net';
import { kitty } from '@spawn-ai/backend-kitty';
import { backendContext, createCaller } from '@spawn-ai/core/internal';
import { describe, expect, onTestFinished, test } from 'vitest';
import { expectError, useLauncher, useSandbox } from './scene.js';

/** A stand-in kitty program that tells its version, and otherwise fails. */
function withProgram(says: string) {
  const sandbox = useSandbox();
  const script = `#!/bin/sh\n[ "$1" = --version ] && echo '${says}'\n`;
  const backend = kitty({ program: sandbox.write('kitty', script, 0o700) });
  const env = { ...sandbox.env, DISPLAY: 'unused' };
  const context = backendContext(createCaller({ backends: [backend], env }), backend, {});
  return { version: async () => backend.version?.(context), ...useLauncher(backend, env) };
}

/** A stand-in for a running kitty, which gives one answer to everything. */
async function withAnswer(answer: string) {
  const sandbox = useSandbox();
  const path = `${sandbox.dir}/socket`;
  const server = createServer((peer) => peer.once('data', () => peer.end(answer))).listen(path);
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return useLauncher(kitty(), { ...sandbox.env, KITTY_LISTEN_ON: `unix:${path}` });
}

const refusal = (error: string) => `\x1bP@kitty-cmd${JSON.stringify({ ok: false, error })}\x1b\\`;

describe('the kitty program', () => {
  test('is missing', async () => {
    const { launch } = useLauncher(kitty({ program: 'no-kitty' }), useSandbox().env);
    await expectError(launch('k-w'), 'terminal-missing', /no-kitty is not on PATH/);
  });

  test.each(['0.26.0', '0.48.2', '1.0.0'])('is version %s', async (version) => {
    expect(await withProgram(`kitty ${version} created by someone`).version()).toBe(version);
  });

  test('is too old', async () => {
    const { launch, version } = withProgram('kitty 0.25.2 created by someone');
    await expectError(version(), 'terminal-too-old', /0\.25\.2.*0\.26 or later/);
    await expectError(launch('k-w'), 'terminal-too-old', /0\.25\.2/);
  });

  test('is some other program', async () => {
    await expectError(withProgram('meow').version(), 'terminal-failed', /"meow"/);
  });

  test('ends before it opens a window', async () => {
    await expectError(withProgram('kitty 0.30.0').launch('k-w'), 'terminal-failed', /ended before/);
  });
});

describe('a kitty tab', () => {
  test('cannot open from outside kitty', async () => {
    const { launch } = useLauncher(kitty(), useSandbox().env);
    await expectError(launch('k-t'), 'terminal-not-running', /not inside kitty.*k-w/);
  });

  test.each([undefined, 'fd:7'])(
    'names the settings when KITTY_LISTEN_ON is %s',
    async (socket) => {
      const env = { ...useSandbox().env, KITTY_WINDOW_ID: '1', KITTY_LISTEN_ON: socket };
      expect(kitty().detect?.(env)).toBeUndefined();
      const { launch } = useLauncher(kitty(), env);
      await expectError(launch('k-t'), 'terminal-failed', /remote control is off.*listen_on/);
    },
  );

  test('refuses a socket option that is no address', async () => {
    const { launch } = useLauncher(kitty({ socket: 'kitty.sock' }), useSandbox().env);
    await expectError(launch('k-t'), 'terminal-failed', /must be unix:PATH/);
  });

  test('names another method when kitty has changed under the kitten', async () => {
    const { launch } = await withAnswer(refusal("'Boss' object has no attribute 'window_id_map'"));
    await expectError(launch('k-t-b'), 'unsupported', /window_id_map.*plain-kitty-window/);
  });

  test.each([
    [
      'is too old',
      refusal('The kitty client you are using to send remote commands is newer than this kitty'),
      'terminal-too-old',
      /0\.26 or later/,
    ],
    ['fails', refusal('it \x1b[31mbroke'), 'terminal-failed', /launch: "it ␛\[31mbroke"/],
    ['is not kitty', 'HTTP/1.1 400 Bad Request\r\n', 'terminal-failed', /not answer as kitty/],
    ['quits before it answers', '', 'terminal-not-running', /no kitty is running/],
  ])('says so when what listens %s', async (_, answer, code, message) => {
    await expectError((await withAnswer(answer)).launch('k-t'), code, message);
  });
});
