import * as z from 'zod/mini';
import { configSchema } from '../src/schema/config.js';

type JsonSchema = z.core.JSONSchema.BaseSchema;

// What `normalize` turns into text before the validator sees it.
function allowLiterals({ jsonSchema }: { jsonSchema: JsonSchema }): void {
  if (jsonSchema.type === 'string' && !jsonSchema.enum) {
    Object.assign(jsonSchema, { type: ['string', 'number'] });
  }
}

function allowBooleans(key: string, schema: JsonSchema): unknown {
  if (key === 'propertyNames') return { ...schema, type: 'string' };
  for (const inner of [schema?.items, schema?.additionalProperties] as JsonSchema[]) {
    if (Array.isArray(inner?.type)) Object.assign(inner, { type: ['string', 'number', 'boolean'] });
  }
  return schema;
}

/** The text of config.schema.json. */
export async function configJsonSchema(): Promise<string> {
  const { $schema, ...schema } = z.toJSONSchema(configSchema, {
    target: 'draft-7',
    io: 'input',
    override: allowLiterals,
  });
  return `${JSON.stringify({ $schema, title: 'spawn-ai config', ...schema }, allowBooleans, 2)}\n`;
}
