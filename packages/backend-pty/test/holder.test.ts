import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { connect } from 'node:net';
import { dirname, join } from 'node:path';
import { createChat, createRecorder, eventually } from '@spawn-ai/conformance';
import { expect, test } from 'vitest';
import { holdersIn } from './holders.js';
import { shows, stage } from './stage.js';

const numbers = (from, to) => Array.from({ length: to - from + 1 }, (_, n) => `${from + n}`);
const ptyFiles = (socket) => readdirSync(dirname(socket)).filter((name) => name.startsWith('pty-'));

test('a burst of output just before the end is all in the log and on the last screen', async () => {
  const { sh, sandbox } = stage();
  const { run, dir, socket } = await sh('seq 1 50000; printf last');
  await run.wait();
  expect((await run.capture()).split('\n')).toEqual([...numbers(49962, 50000), 'last']);
  expect((await run.capture({ all: true })).split('\n')).toEqual([
    ...numbers(39962, 50000),
    'last',
  ]);
  await eventually('the holder to end', () => holdersIn(sandbox).length === 0);
  const log = readFileSync(join(dir, 'output.log'), 'utf8');
  expect(log.startsWith(`${numbers(1, 50000).join('\r\n')}\r\nlast`)).toBe(true);
  expect(ptyFiles(socket)).toEqual([]);
});

test('the last screen is kept while the pane stays, even after half an escape sequence', async () => {
  const { run, dir } = await stage().sh(String.raw`printf 'done\033]0;unfinished'`, {
    onExit: 'hold',
  });
  await run.wait();
  expect(readFileSync(join(dir, 'screen'), 'utf8')).toBe('done\n');
  expect(readFileSync(join(dir, 'scrollback'), 'utf8')).toBe('done\n');
});

test('the last screen is kept when the pane closes under the tool', async () => {
  const { run, pane } = await stage().sh('echo still here; exec sleep 600');
  await shows(run, 'still here');
  await pane.close();
  await run.wait();
  expect(await run.capture()).toBe('still here');
});

test('the log keeps the newest output within 8 MiB', async () => {
  const { run, dir } = await stage().sh(`yes "$(printf '%01000d' 0)" | head -n 10000; echo newest`);
  await run.wait();
  const logs = readdirSync(dir).filter((name) => name.startsWith('output.log'));
  expect(logs).toEqual(['output.log', 'output.log.1']);
  for (const name of logs) expect(statSync(join(dir, name)).size).toBeLessThanOrEqual(4 * 2 ** 20);
  expect(readFileSync(join(dir, 'output.log'), 'utf8').slice(-50)).toContain('newest');
});

test('a log that cannot be written does not end the run', async () => {
  const { run, dir } = await stage().sh('stty -echo; read -r word; echo "got $word"');
  mkdirSync(join(dir, 'output.log'));
  await run.send('it');
  expect((await run.wait()).exitCode).toBe(0);
  expect(await run.capture()).toContain('got it');
});

test('queries are answered, with an emoji two cells wide', async () => {
  const { run } = await stage().raw(String.raw`
    let heard = '';
    onKeys((keys) => {
      heard += keys;
      if (heard.endsWith('c')) show('\r\n' + heard.replaceAll('\x1b', 'E') + ' end');
    });
    show('\r\n🙂\x1b[6n\x1b]11;?\x07\x1b[18t\x1b[>q\x1b[?u\x1b[c');`);
  await shows(run, ' end');
  expect((await run.capture()).split('\n').at(-1)).toBe(
    'E[2;3RE]11;rgb:0000/0000/0000E\\E[8;40;120tEP>|spawn-aiE\\E[?1;2c end',
  );
});

test('capture joins wrapped lines, and with all shows what a full-screen tool covers', async () => {
  const long = `${'x'.repeat(119)} ${'y'.repeat(30)}`;
  const { run } = await stage().sh(
    String.raw`echo '${long}'; printf '\033[?1049h\033[Hfull screen'; exec sleep 600`,
  );
  await shows(run, 'full screen');
  expect(await run.capture()).toBe('full screen');
  expect(await run.capture({ all: true })).toBe(`${long}\nfull screen`);
});

test('a paste that the tool does not read yet blocks nothing, and arrives whole', async () => {
  const { sh, sandbox } = stage();
  const { run, pane } = await sh(
    'stty raw -echo; echo ready; until [ -e go ]; do sleep 0.05; done; head -c 1000000 | wc -c',
  );
  await shows(run, 'ready');
  await pane.paste('x'.repeat(1_000_000));
  expect(await run.capture()).toBe('ready');
  sandbox.write('home/go', '');
  await shows(run, '1000000');
});

test("the tool's terminal is the pty, and the caller's NODE_OPTIONS reach only the tool", async () => {
  const { launch, sandbox } = stage({ TERM: 'dumb', TERM_PROGRAM: 'Other' });
  const recorder = createRecorder(sandbox);
  await launch(recorder.argv);
  const { env } = await recorder.read();
  expect(env).toMatchObject({ TERM: 'xterm-256color', COLORTERM: 'truecolor' });
  expect(env.TERM_PROGRAM).toBeUndefined();
  const { run } = await stage({ NODE_OPTIONS: '--require=/missing' }).sh('echo "$NODE_OPTIONS"');
  await shows(run, '--require=/missing');
});

test('only the owner can reach the socket and the log, and nonsense on it is harmless', async () => {
  const { launch, sandbox } = stage();
  const chat = createChat(sandbox);
  const { run, socket, dir } = await launch(chat.argv);
  await shows(run, 'chat ready');
  for (const path of [dirname(socket), socket, join(dir, 'output.log')]) {
    expect(statSync(path).mode & 0o077, path).toBe(0);
  }
  for (const line of ['not json', 'null', '{"type":"paste"}', '{"type":"attach","cols":-1}']) {
    await new Promise((done) => connect(socket).end(`${line}\n`).resume().on('close', done));
  }
  await run.send('still there');
  expect(await chat.waitForMessages(1)).toEqual(['still there']);
});

test('a killed holder takes its tool along, and kill removes its socket', async () => {
  const { run, pid, socket } = await stage().sh('exec sleep 600');
  process.kill(pid, 'SIGKILL');
  expect((await run.wait()).state).toBe('lost');
  await run.kill();
  expect(existsSync(socket)).toBe(false);
});

test('a stopped holder is reported as hung, and works again once it continues', async () => {
  const { run, pid } = await stage().sh('echo here; exec sleep 600');
  await shows(run, 'here');
  process.kill(pid, 'SIGSTOP');
  await expect(run.capture()).rejects.toMatchObject({ code: 'terminal-hung' });
  process.kill(pid, 'SIGCONT');
  expect(await run.capture()).toBe('here');
});

test('a run stays reachable when the temp directory is wiped, again and again', async () => {
  const { launch, sandbox, terminal } = stage();
  const chat = createChat(sandbox);
  const { run, socket, pane } = await launch(chat.argv);
  await shows(run, 'chat ready');
  const user = terminal(await pane.attachCommand());
  await user.waitFor('chat ready');
  for (const path of [socket, dirname(socket), sandbox.env.TMPDIR]) {
    rmSync(path, { recursive: true });
    await run.send(path);
    await shows(run, path);
  }
  expect(statSync(dirname(socket)).mode & 0o777).toBe(0o700);
  await user.waitFor('got 3');
  rmSync(dirname(socket), { recursive: true });
  await run.kill();
  await eventually('the holder to end', () => holdersIn(sandbox).length === 0);
});

test('a run that ends after a wipe keeps its last screen', async () => {
  const { sh, sandbox } = stage();
  const script = 'until [ -e go ]; do sleep 0.05; done; echo the end';
  const { run, socket, dir } = await sh(script, { onExit: 'hold' });
  rmSync(dirname(socket), { recursive: true });
  sandbox.write('home/go', '');
  await run.wait();
  expect(readFileSync(join(dir, 'screen'), 'utf8')).toBe('the end\n');
});

test('after a wipe, a holder does not listen behind a link that took the place of its directory', async () => {
  const { sh, sandbox } = stage();
  const { run, socket } = await sh('echo here; exec sleep 600');
  await shows(run, 'here');
  const elsewhere = sandbox.mkdir('elsewhere');
  rmSync(dirname(socket), { recursive: true });
  symlinkSync(elsewhere, dirname(socket));
  await expect(run.capture()).rejects.toMatchObject({ code: 'unsafe-path' });
  expect(readdirSync(elsewhere)).toEqual([]);
  rmSync(dirname(socket));
  expect(await run.capture()).toBe('here');
});
