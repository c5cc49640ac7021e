import { lstatSync, readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { tmux } from '@spawn-ai/backend-tmux';
import { createRecorder, describeWith, findOnPath } from '@spawn-ai/conformance';
import { type Backend, createLauncher } from '@spawn-ai/core';
import { expect, onTestFinished, test } from 'vitest';
import { filesWith, pathsIn } from '../../core/test/support/scratch.js';
import { useTmux } from './use-tmux.js';

const SECRET = 'private-text';
const REQUEST = { prompt: `${SECRET}-1`, env: { GIVEN: `${SECRET}-2` } };
const INHERITED = { INHERITED: `${SECRET}-3` };

describeWith(['tmux'], 'a prompt and environment values', () => {
  test.each([false, true])(
    'are only in private specs, until the start (login: %s)',
    async (login) => {
      const { sandbox, terminal } = await useTmux();
      const umask = process.umask(0);
      onTestFinished(() => void process.umask(umask));
      const ours = [sandbox.mkdir('tmp'), sandbox.mkdir('state')];
      const holders = () => ours.flatMap((dir) => filesWith(SECRET, dir));
      // The entry writes `status`, which holds only numbers, with the tool's umask.
      const openToOthers = () =>
        ours
          .flatMap(pathsIn)
          .filter((path) => !path.endsWith('/status') && lstatSync(path).mode & 0o077);
      // This also sees the calls that the entry makes from inside the pane.
      const calls = `${sandbox.dir}/calls`;
      sandbox.write(
        'bin/tmux',
        `#!/bin/sh\necho "$@" >>${calls}\nexec ${findOnPath('tmux')} "$@"\n`,
        0o700,
      );

      const real = tmux() as Backend;
      const open: Backend['open'] = (...args) => {
        expect(holders()).toEqual(Array(login ? 2 : 1).fill(expect.stringContaining('/spec-')));
        expect(openToOthers()).toEqual([]);
        return real.open(...args);
      };
      const env = {
        ...terminal.env,
        ...INHERITED,
        PATH: `${sandbox.dir}/bin:${terminal.env.PATH}`,
      };
      const recorder = createRecorder(sandbox);
      const { launch } = createLauncher({ backends: [{ ...real, open }], env });
      const run = await launch({ ...REQUEST, argv: recorder.argv, method: 't:job', login });
      expect(await recorder.read()).toMatchObject({
        args: [REQUEST.prompt],
        env: { ...REQUEST.env, ...INHERITED },
      });

      const kept = [
        await terminal.tmux('show-messages'),
        await terminal.tmux('show-environment', '-g'),
        await terminal.tmux('show-environment', '-t', '=job'),
        await terminal.tmux('list-panes', '-a', '-F', '#{pane_start_command} #T #W'),
      ];
      await run.rename('renamed');
      await run.kill();
      expect(readFileSync(calls, 'utf8')).toMatch(/new-session.*capture-pane/s);
      expect([...kept, readFileSync(calls, 'utf8'), JSON.stringify(run)].join()).not.toContain(
        SECRET,
      );
      expect([holders(), openToOthers()]).toEqual([[], []]);
    },
  );

  test('are in no error, its causes included', async () => {
    const { sandbox, terminal, launch } = await useTmux();
    sandbox.write('home/.profile', 'exit 1\n');
    const attempts = [
      [{ argv: ['no-such-program'] }],
      [{ cwd: '/no/such/directory' }],
      [{ prompt: `${SECRET}\0` }],
      [{ prompt: SECRET.repeat(200_000) }],
      [{ env: { GIVEN: `${SECRET}\ud800` } }],
      [{ env: { [`GIVEN=${SECRET}`]: '' } }],
      [{ login: true }],
      [{ argv: ['/bin/cat'] }, terminal.missingEnv],
      [{}, { XDG_STATE_HOME: sandbox.write('file', '') }],
      [{}, { TMUX: `${sandbox.dir}/absent,1,0` }],
      [{ argv: ['/bin/cat'] }, { BROKEN: `${SECRET}\0`, TMUX_PANE: '%99' }],
      [{ method: 'auto' }, { BROKEN: `${SECRET}\0` }],
    ] as const;
    for (const [request, env] of attempts) {
      const error = await launch({ ...REQUEST, ...request }, { ...INHERITED, ...env }).catch(
        (thrown) => thrown,
      );
      expect(error).toBeInstanceOf(Error);
      expect(inspect(error, { depth: null, showHidden: true })).not.toContain(SECRET);
    }
    expect(filesWith(SECRET, sandbox.dir)).toEqual([]);
  });
});
