import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { HookContext, Hooks, NoHooks } from './hooks.js';

// It runs inside OpenCode. Subagents have sessions of their own, whose turns are not the user's.
const plugin = (reportArgv: readonly string[]) => `import { spawnSync } from 'node:child_process';

const [program, ...args] = ${JSON.stringify(reportArgv)};
const report = (event) => void spawnSync(program, [...args, event], { stdio: 'ignore' });
const subagents = new Set();

export const SpawnAiActivity = async () => ({
  'chat.message': async ({ sessionID }) => {
    if (!subagents.has(sessionID)) report('prompt');
  },
  event: async ({ event: { type, properties } }) => {
    if (properties?.info?.parentID && type.startsWith('session.')) subagents.add(properties.info.id);
    else if (/^(permission|question)\\.asked$/.test(type)) report('waiting');
    else if (/^(permission|question)\\.(replied|rejected)$/.test(type)) report('working');
    else if (type === 'session.idle' && !subagents.has(properties.sessionID)) report('idle');
  },
  // An OpenCode that this one starts must not report as this run.
  'shell.env': async (_, output) => {
    output.env.OPENCODE_CONFIG_CONTENT = '';
  },
});
`;

/** OpenCode adds the plugins named in `OPENCODE_CONFIG_CONTENT` to those of the user's config. */
export function opencodeHooks(context: HookContext): Hooks | NoHooks {
  const { options, env, remote, reportArgv, runDir } = context;
  if (options.includes('--pure')) return { reason: '--pure turns plugins off' };
  if (remote)
    return { reason: 'they would displace any OPENCODE_CONFIG_CONTENT on the other machine' };
  if (env.OPENCODE_CONFIG_CONTENT)
    return { reason: 'they would displace your OPENCODE_CONFIG_CONTENT' };
  const url = pathToFileURL(join(runDir, 'opencode-plugin.js')).href;
  return {
    env: { OPENCODE_CONFIG_CONTENT: JSON.stringify({ plugin: [url] }) },
    files: { 'opencode-plugin.js': plugin(reportArgv) },
  };
}
