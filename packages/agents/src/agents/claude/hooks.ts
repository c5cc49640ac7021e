import { join, resolve } from 'node:path';
import { optionValues } from '../../command/options.js';
import {
  type HookContext,
  type Hooks,
  isTable,
  jsonText,
  type NoHooks,
} from '../../hooks/hooks.js';
import { readSettings } from '../../hooks/settings-file.js';
import { type Settings, withHooks } from '../../hooks/settings-hooks.js';

/** The user's `--settings`, where a copy in the run's directory would do no harm. */
function copyableSettings(value: string, { cwd, remote }: HookContext): Settings | undefined {
  const inline = value.trimStart().startsWith('{');
  if (remote && !inline) return undefined;
  try {
    const settings: unknown = JSON.parse(
      inline ? value : (readSettings(resolve(cwd, value)) ?? ''),
    );
    if (!isTable(settings)) return undefined;
    // Sandbox paths and rules like `Read(/secrets)` count from the folder of their file.
    const anchored = 'sandbox' in settings || /\(\/(?!\/)/.test(jsonText(settings.permissions));
    // A run's directory holds no environment values.
    return anchored || 'env' in settings ? undefined : settings;
  } catch {
    return undefined;
  }
}

/** Claude Code adds the hooks of `--settings` to the user's, but obeys only the last such option. */
export function claudeHooks(context: HookContext): Hooks | NoHooks {
  const { options, runDir } = context;
  const off = options.find((word) => word === '--bare' || word === '--safe-mode');
  if (off) return { reason: `${off} turns hooks off` };

  const given = optionValues(options, '--settings').at(-1);
  const settings = given === undefined ? {} : copyableSettings(given, context);
  if (settings) {
    return {
      args: ['--settings', join(runDir, 'claude-settings.json')],
      last: given !== undefined,
      files: { 'claude-settings.json': withHooks(settings, context) },
    };
  }
  // A plugin leaves their settings alone. It is second choice because a policy can forbid it.
  return {
    args: ['--plugin-dir', join(runDir, 'claude-plugin')],
    files: {
      'claude-plugin/.claude-plugin/plugin.json': jsonText({ name: 'spawn-ai-activity' }),
      'claude-plugin/hooks/hooks.json': withHooks({}, context),
    },
  };
}
