import { findOnPath, type Sandbox } from '@spawn-ai/conformance';
import { quoteShell } from '@spawn-ai/core';
import { isAtLeast } from '../src/version.js';

/** The words that we use, by the release that brought them, as patterns of sh's `case`. */
const BROUGHT = {
  '0.40.0': ['--create-background'],
  '0.44.0': ['list-panes', 'list-tabs', 'paste', '--pane-id=*', '--path=*', 'new-tab:--'],
  '0.44.1': ['focus-pane-id', '--layout-string'],
  '0.45.0': ['--no-focus'],
};

/**
 * Writes a `zellij` that is the installed one without the words that `version` lacks, and gives its
 * directory. Before 0.44 its sockets are elsewhere, as those of a real one are.
 */
export function writeOlderZellij(sandbox: Sandbox, version: string): string {
  const unknown = Object.entries(BROUGHT)
    .flatMap(([release, words]) => (isAtLeast(version, release) ? [] : words))
    .map((word) => (word.includes(':') ? word : `*:${word}`));
  const script = `#!/bin/sh
[ "$1" = --version ] && exec echo zellij ${version}
${isAtLeast(version, '0.44.0') ? '' : `export ZELLIJ_SOCKET_DIR=${sandbox.dir}/z/old`}
for word; do
  case $3:$word in ${unknown.join('|')})
    echo "error: Found argument '$word' which wasn't expected, or isn't valid in this context" >&2
    exit 2
  esac
done
exec ${quoteShell(findOnPath('zellij') ?? '')} "$@"
`;
  // Unlike 0.43, the installed one ignores a layout file when the user has no such directory.
  sandbox.mkdir('home/.config/zellij');
  sandbox.write('older/zellij', script, 0o700);
  return `${sandbox.dir}/older`;
}
