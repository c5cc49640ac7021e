#!/bin/sh
# Sends a prompt that no shell quoting would survive to a stand-in tool, which compares it.
set -eu
cd "$(dirname "$0")"
exec node ../dist/cli.cjs -T "${1:-foreground}" --prompt-file hard-prompt.txt -- node show-prompt.mjs
