/** The spec format that this release writes and reads. */
export const SPEC_VERSION = 1;

/** A command, as a spec file holds it. */
export interface SpawnSpec {
  version: typeof SPEC_VERSION;
  /** The program and its arguments. */
  argv: readonly string[];
  /** The directory to start in. */
  cwd: string;
  /** The file is removed before the command starts, so that it runs at most once. */
  self_unlink: boolean;
  /** Variables to set. */
  env?: Readonly<Record<string, string>>;
  /** When present, only these variables are kept from the entry's own environment. */
  inherit?: readonly string[];
}

/** A spec as `materialize` takes it: `version` is 1, `cwd` the current one, `self_unlink` true. */
export type SpawnSpecInput = Pick<SpawnSpec, 'argv'> & Partial<SpawnSpec>;

/** What a launch adds to a spec, for the sh entry alone. */
export interface RunFields {
  run_dir: string;
  /** With `-login` the argv is a login shell, which starts a second, `-tool` spec. */
  run_role: `${'pane' | 'foreground'}${'' | '-login' | '-tool'}`;
  run_on_exit: string;
}
