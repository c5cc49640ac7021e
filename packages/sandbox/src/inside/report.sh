#!/bin/sh
# Stands in for events.sh inside a sandbox, where it may have no program but sh. It stores what a
# hook was given, and passes the event's name out through a FIFO.
dir=${0%/*}
if [ "$1" = keep ]; then
  shift
  line=''
  while IFS='' read -r part || [ -n "$part" ]; do line=$line$part; done
  printf '%s\n' "$line" >>"$dir/hooks.jsonl"
fi
[ -z "${1-}" ] || echo "$1" 1<>"$dir/events.fifo"
exit 0
