# What the entry tells the launcher, in the run's status file.

# STATUS CAUSE MESSAGE. A launcher reads the cause and words the error itself.
_sa_fail() {
  if [ -n "$_sa_run_dir" ]; then
    echo "failed $2" >>"$_sa_run_dir/status"
  else
    printf 'spawn-ai: %s\n' "$3" >&2
  fi
  exit "$1"
}

# Prints "WORD PID STAMP" for this very (sub)shell. The stamp tells it from a reused pid.
# When that cannot be written the shell ends, so that no tool runs unrecorded.
_sa_identify() {
  IFS=$_sa_blank
  if [ -r /proc/self/stat ]; then
    [ -n "$_sa_boot" ] || read -r _sa_boot </proc/sys/kernel/random/boot_id
    read -r _sa_stat </proc/self/stat
    set -- "$1" ${_sa_stat#*) }
    echo "$1 ${_sa_stat%% *} $_sa_boot/${21}" || exit 1
  else
    # shellcheck disable=SC2016
    _sa_pid=$(exec /bin/sh -c 'echo $PPID')
    set -- "$1" $(LC_ALL=C TZ=UTC /bin/ps -o lstart= -p "$_sa_pid")
    echo "$1 $_sa_pid $2-$3-$4-$5-$6" || exit 1
  fi
  IFS=$_sa_separator
}
