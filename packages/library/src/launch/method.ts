import { type Caller, type ChosenMethod, chooseMethod } from '@spawn-ai/core/internal';
import type { Settings } from '../settings.js';
import { steerable, withTerminals } from '../terminals.js';
import type { LaunchRequest } from './types.js';

/** The request's method, else the environment's, else the config's, else `auto`. */
export async function methodOf(
  caller: Caller,
  settings: Settings,
  { method, host, signal }: Pick<LaunchRequest, 'method' | 'host' | 'signal'>,
  noForeground = false,
): Promise<ChosenMethod> {
  const options = { host, signal, noForeground };
  // The defaults name a terminal of this machine.
  if (host !== undefined) return chooseMethod(caller, method ?? 'auto', options);
  const fromEnv = caller.env.SPAWN_AI_METHOD;
  const text = method ?? (fromEnv || (await settings.need()).launch?.method) ?? 'auto';
  const terminal = /^(.+)-(window|tab|pane-[hv])(-bg)?$/.exec(text.trim().toLowerCase())?.[1];
  const config = await settings.need(`terminals.${terminal ?? ''}`);
  const chosen = steerable(await chooseMethod(withTerminals(caller, config), text, options));
  if (method !== undefined || /^auto\b/i.test(text)) return chosen;
  return { ...chosen, why: `It is set in ${fromEnv ? 'SPAWN_AI_METHOD' : 'the config'}.` };
}
