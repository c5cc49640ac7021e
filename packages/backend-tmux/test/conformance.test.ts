import { tmux } from '@spawn-ai/backend-tmux';
import {
  createRecorder,
  createSandbox,
  describeWith,
  findOnPath,
  testBackend,
} from '@spawn-ai/conformance';
import { createLauncher } from '@spawn-ai/core';
import { expect, onTestFinished, test } from 'vitest';
import { startTmux } from './terminal.js';

testBackend({ backend: tmux(), requires: ['tmux'], start: startTmux });

const QUESTIONS = {
  bash: ['home/.bashrc', 'read -r answer'],
  zsh: ['home/.zshenv', 'read -r answer'],
  fish: ['config/fish/config.fish', 'read answer'],
  tcsh: ['home/.tcshrc', 'set answer = $<'],
};

for (const [shell, [file, question]] of Object.entries(QUESTIONS)) {
  describeWith(['tmux', shell], `tmux whose default shell is ${shell}`, () => {
    test('starts the tool although the start-up file asks a question', async () => {
      const sandbox = createSandbox();
      onTestFinished(sandbox.cleanup);
      sandbox.write(file, `${question}\n`);
      sandbox.env.SHELL = findOnPath(shell);
      const terminal = await startTmux(sandbox);
      onTestFinished(terminal.stop);
      expect(await terminal.tmux('show', '-gv', 'default-shell')).toBe(sandbox.env.SHELL);

      const launcher = createLauncher({ backends: [tmux()], env: terminal.env });
      for (const method of ['t', 't-w', 't-p-h']) {
        const recorder = createRecorder(sandbox);
        await launcher.launch({ argv: recorder.argv, prompt: "it's $HOME !!", method });
        expect((await recorder.read()).args).toEqual(["it's $HOME !!"]);
      }
    });
  });
}
