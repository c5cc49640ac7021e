import { type Path, refusal } from '../problem.js';
import { configSchema as schema } from '../schema/config.js';
import { kindAt, schemaAt, unknownKey } from '../schema/walk.js';

/** The path that a dotted key names. It must be one that a config can have. */
export function parseKey(key: string): Path {
  const path: (string | number)[] = [];
  const steps = key.split('.');
  while (steps.length > 0) {
    const kind = kindAt(schema, path);
    // Nothing lies below a variable, so the dots that are left belong to its name.
    const isVariable = kind === 'record' && kindAt(schema, [...path, '']) === 'string';
    const step = steps.splice(0, isVariable ? steps.length : 1).join('.');
    if (!schemaAt(schema, [...path, step])) {
      const text = unknownKey(schema, path, step);
      throw refusal({ name: '', code: 'invalid-input' }, [{ path: [...path, step], text }]);
    }
    path.push(kind === 'array' ? Number(step) : step);
  }
  return path;
}
