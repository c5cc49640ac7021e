import { expect, test } from 'vitest';
import { builtInPresets, findPreset, presetSchema } from '../src/index.js';
import { commandFor, failure } from './support/scratch.js';

const custom = (name, preset, input) =>
  commandFor(name, { preset: findPreset(name, { [name]: preset }), ...input });

test('a bare preset takes the prompt last, and can do nothing else', () => {
  const preset = { command: ['mine', '-q'], env: { A: 'b' } };
  expect(custom('mine', preset, { prompt: 'hi', args: ['-v'] })).toMatchObject({
    argv: ['mine', '-q', '-v', 'hi'],
    env: { A: 'b' },
    agent: { log: undefined },
  });
  for (const input of [{ model: 'm' }, { yolo: true }, { resume: true }, { headless: true }]) {
    expect(() => custom('mine', preset, input)).toThrow(failure('unsupported', /in its preset/));
  }
});

test('{prompt_file} always gets a file', () => {
  const preset = { command: ['mine'], prompt: ['--task={prompt_file}'] };
  expect(custom('mine', preset, { prompt: 'hi' })).toMatchObject({
    argv: ['mine', '--task=/run/1/prompt/prompt.md'],
    files: { 'prompt/prompt.md': 'hi' },
    notices: [],
  });
});

test('a preset inherits by its name or by extends, hooks and screen rules too', () => {
  const own = { command: ['wrap', 'claude'], screen: { idle: ['^ready$'] } };
  for (const [name, preset] of Object.entries({
    claude: own,
    work: { ...own, extends: 'claude' },
  })) {
    const { argv, agent } = custom(name, preset, { prompt: 'a b', model: 'm' });
    expect(argv.join(' ')).toMatch(/^wrap claude --model m --settings \S+ -- a b$/);
    expect(agent.log).toEqual({});
    expect(agent.screen).toEqual({ ...builtInPresets.claude.screen, idle: ['^ready$'] });
  }
});

test('false takes a feature away', () => {
  expect(custom('claude', { hooks: false })).toMatchObject({
    argv: ['claude'],
    agent: { log: undefined },
  });
  expect(() => custom('claude', { yolo: false }, { yolo: true })).toThrow(/cannot skip/);
});

test('a name or preset that leads nowhere is explained', () => {
  expect(() => findPreset('cluade')).toThrow(failure('invalid-input', /Did you mean "claude"/));
  expect(() => findPreset('constructor')).toThrow(failure('invalid-input', /no agent/));
  expect(() => findPreset('a', { a: {} })).toThrow(failure('invalid-config', /no program/));
  expect(() => findPreset('a', { a: { extends: 'b' } })).toThrow(/not built in/);
});

test('the schema takes every built-in preset', () => {
  const schema = presetSchema();
  for (const preset of Object.values(builtInPresets)) expect(schema.parse(preset)).toEqual(preset);
});

test.each([
  { command: [] },
  { prompt: ['--task'] },
  { model: ['--model'] },
  { resume_id: ['{model}'] },
  { screen: { idle: ['('] } },
  { screen: { questions: [{ kind: 'permission', match: 'x', allow: ['yes'] }] } },
  { keys: { interrupt: 'escape' } },
  { extends: 'nobody' },
  { comand: ['x'] },
])('the schema refuses %j', (preset) => {
  expect(presetSchema().safeParse(preset).success).toBe(false);
});
