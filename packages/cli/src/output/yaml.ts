import { stringify } from 'yaml';

/** A value as it would stand in a config file. */
export function toYaml(value: unknown): string {
  return stringify(value, { aliasDuplicateObjects: false }).trimEnd();
}
