// Usage: stand-in.mjs EVENTS_JSON PROGRAM ARG...
// Loads hooks from where the real agent does, and fires those of the given events.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'smol-toml';
import { grammars } from './grammars.mjs';

const [events, program, ...argv] = process.argv.slice(2);
const { options } = grammars[program](argv);
const read = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : '');
const json = (path) => JSON.parse(read(path) || '{}');
// An event can be larger than a pipe holds, and our hook must not close that pipe early.
const inputFor = (command) => (command.includes('$HOME/log') ? undefined : '{}'.padEnd(500_000));
const sh = (command) => execFileSync('/bin/sh', ['-c', command], { input: inputFor(command) });
const matching = (hooks = [], subject) =>
  hooks.filter(({ matcher }) => !matcher || new RegExp(`^(${matcher})$`).test(subject));

const fire = {
  claude(name, subject) {
    const given = options['--settings']?.at(-1) ?? '{}';
    const sources = [
      json(join(process.env.HOME, '.claude/settings.json')),
      given.startsWith('{') ? JSON.parse(given) : json(given),
      ...(options['--plugin-dir'] ?? [])
        .filter((dir) => json(join(dir, '.claude-plugin/plugin.json')).name)
        .map((dir) => json(join(dir, 'hooks/hooks.json'))),
    ];
    for (const { hooks } of sources.flatMap((one) => matching(one.hooks?.[name], subject))) {
      for (const { command } of hooks) sh(command);
    }
  },
  codex(message) {
    const home = process.env.CODEX_HOME ?? join(process.env.HOME, '.codex');
    const layers = [read(join(home, 'config.toml')), ...(options['-c'] ?? [])];
    const [command, ...args] = Object.assign({}, ...layers.map((text) => parse(text))).notify;
    const payload = { type: 'agent-turn-complete', 'input-messages': [message] };
    execFileSync(command, [...args, JSON.stringify(payload)]);
  },
  async opencode(type, properties, output) {
    for (const url of JSON.parse(process.env.OPENCODE_CONFIG_CONTENT).plugin) {
      for (const plugin of Object.values(await import(url))) {
        const hooks = await plugin();
        await (hooks[type]
          ? hooks[type](properties, output)
          : hooks.event({ event: { type, properties } }));
      }
    }
  },
};

for (const event of JSON.parse(events)) await fire[program](...[event].flat());
