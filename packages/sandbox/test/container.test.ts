import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { describeWith, eventually } from '@spawn-ai/conformance';
import { expect, onTestFinished, test } from 'vitest';
import { createUser, HARD_TEXT } from '../../cli/test/support/user.js';
import { IMAGE, PODMAN_NEEDS, startPodman } from './podman.js';

function withPodman(programs) {
  const user = createUser();
  const engine = startPodman(user.sandbox, programs);
  user.atEnd(engine.stop);
  const inside = (method, ...words) => user.cli(['-T', method, '--container', IMAGE, ...words]);
  return { user, inside, ...engine };
}

describeWith(PODMAN_NEEDS, 'a container', () => {
  test('gets exact arguments and only the named variables, off every command line', async () => {
    const { user, inside, podman, containers } = withPodman();
    user.env.UNNAMED = 'leak';
    const script =
      'printf "%s|%s|%s|%s" "$0" "$NAMED" "$UNNAMED" "$PWD" >out; echo ready; read _; exit 9';
    const started = await inside(
      'd',
      '--name',
      'box',
      '-e',
      `NAMED=${HARD_TEXT}`,
      '-p',
      HARD_TEXT,
      '--json',
      '--',
      'sh',
      '-c',
      script,
    );
    expect(started.stderr).not.toMatch(/container/);
    await user.json(['wait', 'box', '--text', 'ready']);
    expect(readFileSync(`${user.cwd}/out`, 'utf8')).toBe(`${HARD_TEXT}|${HARD_TEXT}||${user.cwd}`);
    expect(statSync(`${user.cwd}/out`).uid).toBe(process.getuid());
    expect(podman('inspect', ...containers())).not.toContain('second line');
    const dir = `${user.env.XDG_STATE_HOME}/spawn-ai/runs/${started.json().id}`;
    expect(readFileSync(`${dir}/command.sh`, 'utf8')).toBe('');
    await user.json(['send', 'box', '']);
    expect((await user.cli(['wait', 'box'])).exitCode).toBe(9);
    expect(containers()).toEqual([]);
  });

  test('commits in a worktree, cannot write the main checkout, and takes more mounts', async () => {
    const { user, inside } = withPodman(['git']);
    user.makeRepository();
    const extra = user.sandbox.mkdir('a, "b"');
    user.configure(`container: { mounts: ['${extra}:/extra'], args: [--hostname, inner] }`);
    const script =
      'git -c maintenance.auto=false commit -q --allow-empty -m Inside; echo x >../app/README; read h </etc/hostname; echo $h >/extra/host';
    expect((await inside('fg', '-w', 'job', '--', 'sh', '-c', script)).exitCode).toBe(0);
    expect(user.git('log', '-1', '--format=%s', 'job')).toBe('Inside\n');
    expect([user.git('status', '--short'), readFileSync(`${extra}/host`, 'utf8')]).toEqual([
      '',
      'inner\n',
    ]);
  });

  test('kill asks the tool first, and no container is left after that or after a crash', async () => {
    const { user, inside, containers } = withPodman(['sleep']);
    const script = 'trap "exit 7" TERM; trap "" HUP; echo ready; while :; do sleep 0.1; done';
    for (const name of ['killed', 'crashed']) {
      await inside('d', '--name', name, '--', 'sh', '-c', script);
      await user.json(['wait', name, '--text', 'ready']);
    }
    expect(await user.json(['kill', 'killed', '--grace', '30'])).toMatchObject({
      exitCode: 7,
      sandbox: 'container',
    });
    expect(containers()).toHaveLength(1);
    const { pid } = await user.json(['show', 'crashed']);
    const entry = Number(readFileSync(`/proc/${pid}/stat`, 'utf8').split(' ')[3]);
    for (const victim of [entry, -pid]) process.kill(victim, 'SIGKILL');
    await eventually('the container to go', () => containers().length === 0);
  });

  test('a missing tool, a slow pull and a missing image are each named, and leave nothing', async () => {
    const { user, inside, containers } = withPodman();
    expect(await inside('d', '--', 'absent')).toMatchObject({
      exitCode: 127,
      stderr: expect.stringContaining('the image does not have it'),
    });
    const registry = createServer(async (_, response) => {
      await eventually('the notice', () => pulling.output.stderr.includes('pulling the image'));
      response.writeHead(404).end();
    }).listen(0, '127.0.0.1');
    onTestFinished(() => void registry.close().closeAllConnections());
    await once(registry, 'listening');
    const pulling = user.cli([
      '-T',
      'd',
      '--container',
      `127.0.0.1:${registry.address().port}/none`,
      '--',
      'sh',
    ]);
    expect((await pulling).stderr).toMatch(/not on this machine, and could not be pulled/);
    const runs = `${user.env.XDG_STATE_HOME}/spawn-ai/runs`;
    expect([existsSync(runs) && readdirSync(runs), containers()]).toEqual([[], []]);
  });
});
