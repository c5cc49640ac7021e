import * as z from 'zod/mini';
import { optional, text } from './fields.js';

const texts = (description: string) => optional(z.array(text), description);

const host = z
  .string()
  .check(
    z.regex(
      /^((\*\.)?[\w.-]+|\[[\da-f:]+\])(:\d+)?$/i,
      'expected a host, as in api.example.com, *.example.com or localhost:8080.',
    ),
  );

/** Changes to the policy of `--sandbox` and `--container`. */
export const sandboxSchema = z.strictObject({
  write: texts('More paths that the tool can write.'),
  read: texts('Paths that it can read although they are hidden by default.'),
  read_only: texts('Paths that it cannot write although it could by default.'),
  hide: texts('More paths that it cannot read.'),
  pass_env: texts('Variables that it gets although they look secret. A * stands for anything.'),
  withhold_env: texts('More variables that it does not get.'),
  commit: optional(z.boolean(), 'false keeps it from writing to the repository.'),
  network: optional(
    z.union([z.boolean(), z.array(host)], { error: 'expected true, false or a list of hosts.' }),
    'false, or the only hosts that it can reach.',
  ),
  unix_sockets: optional(
    z.boolean(),
    'true lets it use Unix sockets, and so reach any that is not hidden.',
  ),
});

/** How `--container` runs its image. */
export const containerSchema = z.strictObject({
  engine: optional(text, 'The program to use. The default is podman, else docker.'),
  mounts: texts('More mounts: PATH or SOURCE:TARGET, each also with :ro.'),
  args: optional(z.array(z.string()), 'More arguments for the engine\'s "run".'),
});
