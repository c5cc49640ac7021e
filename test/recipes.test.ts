import { readFileSync, symlinkSync } from 'node:fs';
import { describeWith } from '@spawn-ai/conformance';
import { expect, test } from 'vitest';
import { createUser, paneOf, ROOT } from '../packages/cli/test/support/user.js';

const PAGE = readFileSync(`${ROOT}docs/recipes.md`, 'utf8');
const RECIPES = [...PAGE.matchAll(/^## (.+)\n[\s\S]*?^```(sh|js)\n([\s\S]*?)^```/gm)].map(
  ([, ...parts]) => parts,
);

async function agent(user, prompt, until) {
  const { id } = await user.json(['claude', prompt, '-T', 't-w-b']);
  return user.json(['wait', id, '--until', until]);
}

/** Each gets what runs its recipe, and checks the result. */
const CHECKS = {
  async 'A second opinion on a diff'(run, user) {
    user.write('README', 'changed\n');
    expect(await run()).toMatch(/^answered: Review this diff\.\n\ndiff --git a\/README/);
  },
  async 'Best of three'(run, user) {
    expect((await run()).match(/^answered: Make the parser faster\.$/gm)).toHaveLength(3);
    expect(user.git('branch', '--format=%(refname:short)')).toBe('main\ntry-2\n');
  },
  async 'A pool over a task list'(run) {
    expect(await run()).toContain(
      'answered: Document the CLI.\nanswered: Remove dead code.\nanswered: Update',
    );
  },
  async 'An agent that delegates'(run, user) {
    expect(await run()).toContain('answered: Have Codex');
    expect((await user.agents())[0].args).toContain('--mcp-config=mcp.json');
  },
  async 'Coming back after a reboot'(run, user, terminal) {
    const { agentSession } = await agent(user, 'hello', 'idle');
    user.env = await terminal.restart();
    await run();
    expect((await user.agents(2))[1].args).toContain(agentSession);
  },
  async 'A status bar'(run, user, terminal) {
    const waiting = await agent(user, 'ask', 'waiting');
    await run();
    await terminal.client.waitFor('1 waiting');
    terminal.client.write('\x02a');
    await expect.poll(() => terminal.focused(paneOf(user, waiting))).toBe(true);
  },
  async 'Replacing a hand-written launcher'(run, user) {
    for (const _ of [1, 2])
      expect(await run()).toBe('answered: Fix "it" in $HOME.\nFor tmux itself, it is %1\n');
    expect(await user.agents()).toHaveLength(1);
  },
};

test('every recipe has a check', () => {
  expect(RECIPES.map(([title]) => title)).toEqual(Object.keys(CHECKS));
});

describeWith(['tmux'], 'the recipe', () => {
  test.each(RECIPES)('%s', async (title, language, code) => {
    const user = createUser();
    user.makeRepository();
    const terminal = await user.enter();
    symlinkSync(ROOT, `${user.sandbox.mkdir('node_modules')}/spawn-ai`);
    async function run() {
      const argv =
        language === 'sh'
          ? ['sh', '-ec', code]
          : [process.execPath, user.sandbox.write('recipe.mjs', code)];
      const { exitCode, stdout, stderr } = await user.exec(argv);
      expect(exitCode, stderr).toBe(0);
      return stdout;
    }
    await CHECKS[title](run, user, terminal);
  });
});
