import type { InPaneCommands } from '../backend/contract.js';
import { ENTRY_SUBCOMMAND } from '../spec/entry.js';
import { layOut } from '../spec/layout.js';
import { type RunFields, SPEC_VERSION, type SpawnSpec } from '../spec/spec.js';
import { filterEnv } from '../support/environment.js';
import type { World } from '../world.js';
import { AGENT_MARKERS } from './agent-markers.js';
import { carriedEnv, paneIdentity } from './environment.js';
import { eventsScript } from './events.js';
import { loginArgv } from './login.js';
import type { Plan } from './plan.js';

/** The words that run a spec on the plan's machine. */
export function entryCommand({ site }: Plan, spec: string): string[] {
  return [...site.entry, ENTRY_SUBCOMMAND, spec];
}

function specFiles(world: World, plan: Plan): [string, string][] {
  const { record, request, addedEnv } = plan;
  const [first = '', second] = record.specs;
  const role = request.method.backend ? 'pane' : 'foreground';
  const text = (
    run_role: RunFields['run_role'],
    spec: Pick<SpawnSpec, 'argv' | 'env' | 'inherit'>,
  ) =>
    layOut(
      { version: SPEC_VERSION, self_unlink: true, cwd: record.cwd, ...spec },
      { run_dir: record.dir, run_role, run_on_exit: plan.onExit },
    );
  const { argv } = plan.command;
  const remote = record.host !== undefined;
  // On another host a new login stands in for the caller; where that is unknown, the pane does.
  const fresh = plan.site.env && carriedEnv({ ...world, env: plan.site.env });
  const keepsPane = remote && !fresh;
  const inherit = keepsPane ? undefined : paneIdentity(world).filter((name) => !(name in addedEnv));
  if (second === undefined) return [[first, text(role, { argv, env: plan.env, inherit })]];

  const env = fresh ? filterEnv({ ...fresh, ...addedEnv }) : plan.env;
  const line = entryCommand(plan, second).join(' ');
  const shell = loginArgv(plan.site.shell, line, request.login === true);
  const removed = Object.keys(addedEnv).filter((name) => addedEnv[name] === undefined);
  const unset = [...AGENT_MARKERS, ...removed].flatMap((name) => ['-u', name]);
  const login = keepsPane ? ['/usr/bin/env', ...unset, ...shell] : shell;
  return [
    [first, text(`${role}-login`, { argv: login, env, inherit })],
    // What the request sets wins over what the profile sets.
    [second, text(`${role}-tool`, { argv, env: filterEnv(addedEnv) })],
  ];
}

/** Every file that a launch needs on its machine, by full path. */
export function launchFiles(
  world: World,
  plan: Plan,
  commands: InPaneCommands,
): Map<string, string> {
  const { dir, name } = plan.record;
  const values = { dir, name, title: plan.title, notify: plan.request.notify ?? '' };
  const own = { ...plan.command.files, 'events.sh': eventsScript(values, commands) };
  const inRunDir = Object.entries(own).map(([path, text]) => [`${dir}/${path}`, text] as const);
  return new Map([...inRunDir, ...specFiles(world, plan)]);
}
