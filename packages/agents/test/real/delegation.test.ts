import { describeWith } from '@spawn-ai/conformance';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../../cli/test/support/user.js';
import { agentNeeds } from './installed.js';
import { TMUX } from './places.js';
import { setUpAgent } from './setup.js';
import { PATIENCE_MS, startStage } from './stage.js';

describeWith({ ...agentNeeds('claude', 'codex'), ...TMUX.needs }, 'through the MCP server', () => {
  test('Claude Code delegates to Codex, in a pane, and gets its answer', {
    timeout: 3 * PATIENCE_MS,
  }, async () => {
    let codex: Awaited<ReturnType<typeof setUpAgent>>;
    const start = async (sandbox) => {
      codex = await setUpAgent(sandbox, 'codex', [`${sandbox.dir}/app`]);
      return TMUX.start(sandbox);
    };
    const stage = await startStage('claude', { ...TMUX, start });
    onTestFinished(() => stage.stop().then(codex.stop), PATIENCE_MS);
    codex.model.script('Review it', { text: 'Line 7 is "wrong".' });
    const server = { command: process.execPath, args: [`${ROOT}dist/cli.cjs`, 'mcp'] };
    const config = stage.sandbox.write(
      'mcp.json',
      JSON.stringify({ mcpServers: { 'spawn-ai': server } }),
    );
    const run = await stage.launch({
      argv: [`--mcp-config=${config}`, '--allowedTools=mcp__spawn-ai'],
    });
    const tool = { name: 'mcp__spawn-ai__ask', input: { agent: 'codex', text: 'Review it' } };
    await stage.settle(run);
    expect(await run.ask(stage.script({ tool, text: 'Asked.' }), { timeoutMs: PATIENCE_MS })).toBe(
      'Asked.',
    );
    expect(JSON.parse(stage.model.toolResults.at(-1))).toMatchObject({
      status: 'answered',
      answer: 'Line 7 is "wrong".',
    });
    const [delegate] = await stage.launcher.listRuns({ parent: run.id });
    expect(delegate.snapshot).toMatchObject({
      agent: 'codex',
      method: 'tmux-window-bg',
      activity: 'idle',
    });
  });
});
