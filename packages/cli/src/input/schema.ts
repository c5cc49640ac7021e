import { Validator } from '@cfworker/json-schema';
import { readPromptFile } from '@spawn-ai/agents';
import { type AnswerSchema, SpawnError } from '@spawn-ai/core';
import { printable, reasonOf } from '@spawn-ai/core/internal';

const DRAFTS = [
  ['draft-04', '4'],
  ['draft-0', '7'],
  ['2019-09', '2019-09'],
] as const;

/** A JSON Schema in a file, as a Standard Schema. */
export async function readSchema(path: string): Promise<AnswerSchema<unknown>> {
  const text = await readPromptFile(path, {});
  try {
    const schema = JSON.parse(text);
    if (Object.prototype.toString.call(schema) !== '[object Object]')
      throw new Error('it is no object');
    const draft = DRAFTS.find(([word]) => String(schema.$schema).includes(word))?.[1];
    const validator = new Validator(JSON.parse(text), draft ?? '2020-12', false);
    // A reference that leads nowhere shows only in use.
    validator.validate({});
    const validate = (value: unknown) => {
      const { valid, errors } = validator.validate(value);
      const issues = errors.map(({ error, instanceLocation }) => ({
        message: error,
        path: instanceLocation.split('/').slice(1),
      }));
      return valid ? { value } : { issues };
    };
    const standard = { validate, jsonSchema: { input: () => schema } };
    return { '~standard': standard };
  } catch (error) {
    throw new SpawnError(
      'invalid-input',
      printable(
        `${path} is no JSON Schema: ${reasonOf(error).split('\n')[0]}. Give a JSON object such as {"type": "array"}.`,
      ),
    );
  }
}
