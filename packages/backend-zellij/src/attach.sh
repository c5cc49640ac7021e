#!/bin/sh
# Usage: attach.sh ZELLIJ SESSION PANE. Attaches, and moves the new client to the pane: the attach
# command takes no pane, and only a client that is attached has a focus to move.
zellij=$1 session=$2 pane=$3
clients() { "$zellij" --session="$session" action list-clients | grep -c '^[0-9]'; }

before=$(clients)
for _ in 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20; do
  sleep 0.2
  kill -0 $$ || break
  [ "$(clients)" -gt "$before" ] || continue
  "$zellij" --session="$session" action focus-pane-id "$pane"
  break
done </dev/null >/dev/null 2>&1 &
exec "$zellij" attach "$session"
