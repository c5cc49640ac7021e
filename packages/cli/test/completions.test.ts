import { existsSync } from 'node:fs';
import { describeWith } from '@spawn-ai/conformance';
import { expect, test } from 'vitest';
import { createUser } from './support/user.js';

const SHELLS = {
  bash: ['bash --norc', 'eval "$(spawn-ai completions bash)"'],
  zsh: ['zsh -f', 'autoload compinit; compinit -uD; eval "$(spawn-ai completions zsh)"'],
  // Without its cache directory, fish starts a long job in the background.
  fish: [
    'mkdir -p ~/.local/share/fish/generated_completions; exec fish -N',
    'spawn-ai completions fish | source',
  ],
};

for (const [shell, [start, load]] of Object.entries(SHELLS)) {
  describeWith([shell], `completion in ${shell}`, () => {
    test('commands, methods, files and run names complete, and a name stays text', async () => {
      const user = createUser();
      await user.cli(['-T', 'fg', '--name', 'odd $(touch f) name', '--', 'true']);
      user.write('task.md', 'x');
      const pty = user.terminal(start, { cols: 120 });
      pty.write(`${load}; echo load''ed\r`);
      await pty.waitFor('loaded');
      for (const [typed, completed] of [
        ['spawn-ai capt', 'spawn-ai capture'],
        ['spawn-ai -T zellij-pane-v-', '-T zellij-pane-v-bg'],
        ['spawn-ai --prompt-fi', '--prompt-file'],
        ['spawn-ai --prompt-file tas', '--prompt-file task.md'],
      ]) {
        pty.write(`\x15${typed}\t`);
        await pty.waitFor(completed);
      }
      pty.write('\x15spawn-ai show od\t');
      await pty.waitFor(/show odd.*name/);
      pty.write('\r');
      expect(await pty.waitFor('exitCode')).toMatch(/name +odd \$\(touch f\) name/);
      expect(existsSync(`${user.cwd}/f`)).toBe(false);
    });
  });
}
