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
