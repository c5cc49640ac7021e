import { expect, test } from 'vitest';
import { createUser } from '../packages/cli/test/support/user.js';

test('the help of every command is that of the snapshot', async () => {
  const user = createUser();
  async function helpOf(path) {
    const { stdout } = await user.cli([...path, '--help']);
    const commands = (await user.cli(['_complete', ...path, ''])).stdout.split('\n');
    const pages = [`$ ${['spawn-ai', ...path, '--help'].join(' ')}\n${stdout}`];
    for (const name of stdout.includes('[command]') ? commands.filter(Boolean) : []) {
      pages.push(await helpOf([...path, name]));
    }
    return pages.join('\n');
  }
  await expect(await helpOf([])).toMatchFileSnapshot('../api/help.txt');
});
