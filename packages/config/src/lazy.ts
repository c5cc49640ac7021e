// These need yaml, which takes longer to load than a launch takes. So each loads on its call.
import type { ConfigPlace, Layout } from './types.js';

/** Reads and checks a YAML file that holds one layout. */
export async function readLayoutFile(path: string): Promise<Layout> {
  return (await import('./parse.js')).parseLayoutFile(path);
}

/** Checks a layout that a program made, and gives a clean copy. */
export async function checkLayout(value: unknown): Promise<Layout> {
  return (await import('./parse.js')).parseLayoutValue(value);
}

/** The value in force of a dotted key, `undefined` when it is not set; with no key, the whole config. */
export async function getConfigValue(
  key: string | undefined,
  place: ConfigPlace,
): Promise<unknown> {
  return (await import('./keys/get.js')).getValue(key, place);
}

/** Sets a dotted key in the user's file or the project's, and gives that file's path. */
export async function setConfigValue(
  key: string,
  valueText: string,
  place: ConfigPlace & { project?: boolean },
): Promise<string> {
  return (await import('./keys/set.js')).setValue(key, valueText, place);
}
