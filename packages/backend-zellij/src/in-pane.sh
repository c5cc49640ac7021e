# shellcheck shell=sh
# Needs $zellij, the program, and $dump, a private path.

# Usage: on_pane ACTION [ARGUMENT]... Exit 1 is for a busy session that the program overlooked.
on_pane() {
  action=$1
  shift
  for _ in 1 2 3 4 5; do
    within_3_seconds "${zellij-}" --session="${ZELLIJ_SESSION_NAME-}" \
      action "$action" --pane-id="${ZELLIJ_PANE_ID-}" "$@" >/dev/null
    [ "$status" = 1 ] || break
  done
  return "$status"
}

# Through a file, since Zellij can drop a reply, or give it to the wrong client.
print_dump() {
  for _ in 1 2 3; do
    on_pane dump-screen --path="${dump-}" "$@" || return
    [ -f "$dump" ] && break
  done
  cat "$dump" && rm "$dump"
}

# Usage: end_if_alone SESSION. With no client attached, Zellij keeps a session that has no pane left.
end_if_alone() {
  [ "${ZELLIJ_SESSION_NAME-}" = "$1" ] || return 0
  within_3_seconds "$zellij" --session="$1" action list-panes >"$dump"
  panes=$(grep -o '^terminal_[0-9]*' "$dump")
  rm "$dump"
  [ "$panes" != "terminal_${ZELLIJ_PANE_ID-}" ] || within_3_seconds "$zellij" kill-session "$1"
}

# The zellij program first asks every session whether it lives, and waits for a hung one for ever.
within_3_seconds() {
  "$@" &
  work=$!
  (
    trap 'kill $!; exit' TERM
    sleep 3 &
    wait $! && kill -KILL "$work"
  ) >/dev/null &
  watchdog=$!
  wait "$work"
  status=$?
  kill "$watchdog"
  return "$status"
}
