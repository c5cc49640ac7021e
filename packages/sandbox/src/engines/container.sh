# Runs the engine's command that is its arguments, and sees to it that the container goes.
# shellcheck disable=SC2154,SC2016,SC2086

# The engine's own processes are not the run's to kill, and nor is the reaper. That waits for the
# entry's death, however it comes, in a session of its own.
unset SPAWN_AI_RUN_ID
if [ -p "$_sa_dir/lifeline" ]; then
  _sa_apart=$(command -v setsid || echo nohup)
  ($_sa_apart /bin/sh -c 'read -r _ <&7; exec "$@" 7<&-' sh "$_sa_engine" rm --force $_sa_now "$_sa_name" >/dev/null 2>&1 8>&- &) 7<"$_sa_dir/lifeline"
fi

if [ -t 0 ] && [ -t 1 ]; then set -- --tty "$@"; fi
trap : INT QUIT TERM HUP
"$_sa_engine" run "$@"
_sa_code=$?
: >"$_sa_dir/command.sh"
"$_sa_engine" rm --force $_sa_now "$_sa_name" >/dev/null 2>&1
system rm -f "$_sa_dir"/copy-*
exit $_sa_code
