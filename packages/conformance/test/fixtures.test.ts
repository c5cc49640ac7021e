import { existsSync } from 'node:fs';
import {
  createChat,
  createRecorder,
  createSandbox,
  eventually,
  openPty,
} from '@spawn-ai/conformance';
import { expect, onTestFinished, test } from 'vitest';

function sandboxed() {
  const sandbox = createSandbox();
  onTestFinished(sandbox.cleanup);
  const open = (argv) => {
    const pty = openPty(argv, { env: sandbox.env });
    onTestFinished(pty.close);
    return pty;
  };
  return { sandbox, open };
}

test('the recorder sees its arguments and only the sandbox, and ends with it', async () => {
  const { sandbox, open } = sandboxed();
  const recorder = createRecorder(sandbox);
  const pty = open([...recorder.argv, '--help', '']);
  const { env, ...seen } = await recorder.read();
  expect(seen).toEqual({ args: ['--help', ''], cwd: sandbox.home, pid: pty.pid, tty: true });
  expect(env).toMatchObject(sandbox.env);
  expect(env).not.toHaveProperty('VITEST');
  await sandbox.cleanup();
  expect(existsSync(sandbox.dir)).toBe(false);
  expect(await pty.exit).toBe(1);
});

test('the chat takes a hasty Enter for part of the paste, and a later one for a submission', async () => {
  const { sandbox, open } = sandboxed();
  const chat = createChat(sandbox);
  const pty = open(chat.argv);
  await chat.ready();
  pty.write('\x1b[200~one\rtwo\x1b[201~\r\x1b[A\x1b');
  await eventually('the Escape key', () => chat.keys().length === 3);
  expect(chat.keys()).toEqual(['\r', '\x1b[A', '\x1b']);
  expect(chat.messages()).toEqual([]);
  pty.write('\rexit 4\r');
  expect(await pty.exit).toBe(4);
  expect(chat.messages()).toEqual(['one\ntwo\n', 'exit 4']);
});

test('a pty follows resizes, shows the screen in a failed wait, and hangs up', async () => {
  const { open } = sandboxed();
  const pty = open(['/bin/sh', '-c', 'read x; stty size; read x']);
  pty.resize(100, 30);
  pty.write('\r');
  await pty.waitFor('30 100');
  await expect(pty.waitFor(/absent/, 1)).rejects.toThrow('30 100');
  await pty.close();
  expect(await pty.exit).toBe(129);
});
