#!/bin/sh
# The spawn-ai entry: `sh entry.sh _spawn-ai SPEC` claims the spec, applies its cwd and
# environment, and execs its argv. The spec is data: nothing in it is evaluated.
#
# Values are kept apart by the byte 0xFF, which UTF-8 never holds, so one sed and one printf
# decode a spec of any size. Every name here starts with _sa_, to stay out of the tool's way.
#
# Splitting with globs off is the point, and every shell that we run on has test -O.
# shellcheck disable=SC2086,SC2046,SC3067

set -f
_sa_lc_all=${LC_ALL+"LC_ALL=$LC_ALL"}
_sa_oldpwd=${OLDPWD+"OLDPWD=$OLDPWD"}
# shellcheck disable=SC3028
_sa_shlvl=${SHLVL+"SHLVL=$SHLVL"} _sa_bash=${BASH_VERSION-}
unset IFS LC_ALL
LC_ALL=C
_sa_blank=' 	
'
_sa_spec=${2-} _sa_run_dir='' _sa_run_role='' _sa_run_on_exit=''
_sa_late='' _sa_boot='' _sa_dropped='' _sa_inherit='*'

# Turns the layout that `materialize` writes into printf %b text, and anything else into \0376.
# shellcheck disable=SC2016
_sa_decoder='
1{
/^{"version": 1,$/!b refuse
s/.*/\\0377version/
b end
}
${
/^]}$/!b refuse
d
}
/^"argv": \[$/,${
s/^"argv": \[$/argv/
t end
/^"[^"]*",\{0,1\}$/!b refuse
s/"//
s/",\{0,1\}$//
b value
}
/^"env": {$/,/^},$/{
/^"env": {$/d
/^},$/d
s/^"\([^"=]\{1,\}\)": "\([^"]*\)",\{0,1\}$/env:\1=\2/
t value
b refuse
}
s/^"self_unlink": \([a-z]*\),$/self_unlink=\1/
s/^"\([a-z_]*\)": "\([^"]*\)",$/\1=\2/
/^"inherit": \[["A-Za-z0-9_,]*],$/{
s/[]["]//g
s/: /=,/
}
t value
:refuse
s/.*/\\0376/
q
:value
/\\/!b end
/\\[^u]/b refuse
s/\\u005c/\\0134/g
s/\\u0022/"/g
s/\\u000a/\\0012/g
s/\\u0009/\\0011/g
'
# Compiling these takes sed a millisecond, so they are added only when a spec needs them.
_sa_rare_controls='
/\\u/!b end
s/\\u000\([1-7]\)/\\000\1/g
s/\\u0008/\\0010/g
s/\\u000b/\\0013/g
s/\\u000c/\\0014/g
s/\\u000d/\\0015/g
s/\\u000e/\\0016/g
s/\\u000f/\\0017/g
s/\\u001\([0-7]\)/\\002\1/g
s/\\u0018/\\0030/g
s/\\u0019/\\0031/g
s/\\u001a/\\0032/g
s/\\u001b/\\0033/g
s/\\u001c/\\0034/g
s/\\u001d/\\0035/g
s/\\u001e/\\0036/g
s/\\u001f/\\0037/g
'
_sa_decoder_end='
/\\u/b refuse
:end
s/$/\\0377/
'

# STATUS CAUSE MESSAGE. A launcher reads the cause and words the error itself.
_sa_fail() {
  if [ -n "$_sa_run_dir" ]; then
    echo "failed $2" >>"$_sa_run_dir/status"
  else
    printf 'spawn-ai: %s\n' "$3" >&2
  fi
  exit "$1"
}

# Prints the spec's values, or fails with 3 (unsafe), 4 (too large), 5 (layout) or 6 (taken).
_sa_claim() {
  PATH=/usr/bin:/bin:${PATH-}
  export PATH LC_ALL
  [ -f "$_sa_spec" ] || exit 6
  if [ -h "$_sa_spec" ] || [ ! -O "$_sa_spec" ]; then
    [ -e "$_sa_spec" ] && exit 3
    exit 6
  fi
  # Each process costs a tenth of a launch. A launcher has just made its spec, private and within
  # the limit, beside this script; and the run's status file already lets only one entry through.
  case $_sa_spec in
    "${0%/*}"/spec-??????????.json) _sa_launched=yes ;;
    *)
      _sa_launched=''
      set -- $(exec ls -ldn -- "$_sa_spec")
      case ${1-} in
        '') exit 6 ;;
        ?????w* | ????????w*) exit 3 ;;
      esac
      [ "$5" -le 16777216 ] || exit 4
      ;;
  esac
  for _sa_rules in '' "$_sa_rare_controls"; do
    _sa_text=$(exec sed "$_sa_decoder$_sa_rules$_sa_decoder_end" <"$_sa_spec") || exit 6
    case $_sa_text in *'\0376') ;; *) break ;; esac
  done
  case $_sa_text in
    *'\0376') exit 5 ;;
    *'
argv\0377
'*) ;;
    *) exit 5 ;;
  esac
  IFS='
'
  printf %b $_sa_text
  # Of two entries that race, only one can remove the file. With no tty, rm asks nothing.
  # shellcheck disable=SC2217
  case $_sa_launched$_sa_text in
    yes*'
run_dir='*) rm -f -- "$_sa_spec" >/dev/null & ;;
    '\0377version\0377
self_unlink=false'*) ;;
    *) exec rm -- "$_sa_spec" </dev/null ;;
  esac
}

# True for a name that sh cannot export, or that some sh changes or acts on.
_sa_is_special() {
  case $1 in
    '' | [0-9]* | *[!A-Za-z0-9_]* | _ | _sa_* | IFS | LC_ALL | PWD | OLDPWD | SHLVL | PS[0-4]) ;;
    OPTIND | OPTARG | OPTERR | PPID | LINENO | UID | EUID | GROUPS | RANDOM | SRANDOM | SECONDS) ;;
    BASH | BASH_* | BASHOPTS | BASHPID | SHELLOPTS | POSIXLY_CORRECT | EPOCHSECONDS | TMOUT) ;;
    EPOCHREALTIME | FUNCNAME | FUNCNEST | DIRSTACK | PIPESTATUS | HISTCMD | COMP_WORDBREAKS) ;;
    *) return 1 ;;
  esac
}

# The shell has changed or lost its special variables by now; Linux still has the originals.
_sa_restore_special() {
  if [ -r /proc/$$/environ ]; then
    set -- $(PATH=/usr/bin:/bin:${PATH-} LC_ALL=C tr '\000' '\377' </proc/$$/environ; printf .)
  else
    set -- "$_sa_lc_all" "$_sa_oldpwd" "$_sa_shlvl"
  fi
  for _sa_pair; do
    case $_sa_pair in PWD=*) continue ;; [!=]*=*) ;; *) continue ;; esac
    _sa_is_special "${_sa_pair%%=*}" || continue
    case $_sa_inherit in
      '*' | *",${_sa_pair%%=*},"*) _sa_late=$_sa_late$_sa_pair$IFS ;;
      *) _sa_dropped=$_sa_dropped-u${_sa_pair%%=*}$IFS ;;
    esac
  done
}

# Keeps only the variables that the spec's `inherit` names.
_sa_drop_inherited() {
  IFS=$_sa_blank
  for _sa_word in $(export -p); do
    _sa_word=${_sa_word%%=*}
    case $_sa_word in '' | [0-9]* | *[!A-Za-z0-9_]*) continue ;; esac
    case $_sa_inherit in *",$_sa_word,"*) continue ;; esac
    if _sa_is_special "$_sa_word"; then
      _sa_dropped=$_sa_dropped-u$_sa_word$_sa_separator
    else
      unset -v "$_sa_word"
    fi
  done
  # Reading the originals costs a process. bash needs it, as it passes on names that it does not list.
  _sa_needed=$_sa_bash IFS=,
  for _sa_word in ${_sa_inherit#,}; do
    if _sa_is_special "${_sa_word:-plain}"; then _sa_needed=yes; fi
  done
  IFS=$_sa_separator
  [ -z "$_sa_needed" ] || _sa_restore_special
}

# Ordinary variables are exported, and so never stand on a command line. Only the special ones
# go through env(1).
_sa_set() {
  if _sa_is_special "${1%%=*}"; then
    _sa_late=$_sa_late$1$IFS
  else
    export "${1?}"
  fi
}

_sa_exec() {
  # env(1) would take such a program for one more variable.
  case $1 in *=*) set -- /usr/bin/nice -n 0 -- "$@" ;; esac
  # In the C locale env(1) starts sooner. The tool's own LC_ALL is among the late variables.
  LC_ALL=C exec /usr/bin/env -u LC_ALL -u _ -u SHLVL -u OLDPWD -u PS1 $_sa_dropped -- "PWD=$_sa_cwd" $_sa_late "$@"
}

_sa_check_program() {
  _sa_file=$1
  case $1 in
    */*) ;;
    *)
      _sa_file='' _sa_path=${PATH-/usr/bin:/bin}: IFS=:
      for _sa_dir in $_sa_path; do
        [ -f "${_sa_dir:-.}/$1" ] || continue
        _sa_file=${_sa_dir:-.}/$1
        [ -x "$_sa_file" ] && break
      done
      ;;
  esac
  [ -e "$_sa_file" ] || _sa_fail 127 not-found "cannot start $1: no such program. Check its name and PATH."
  { [ -f "$_sa_file" ] && [ -x "$_sa_file" ]; } ||
    _sa_fail 126 not-executable "cannot start $1: it is not an executable file. Try chmod +x."
  # Reading a binary's first line takes milliseconds, and here the launcher has looked already.
  _sa_line=
  case $_sa_run_role in pane | foreground) _sa_file='' ;; esac
  [ -r "$_sa_file" ] && IFS='' read -r _sa_line <"$_sa_file"
  IFS=$_sa_blank
  case $_sa_line in
    '#!'*)
      set -- "$1" ${_sa_line#??}
      [ -x "${2-/}" ] ||
        _sa_fail 126 bad-interpreter "cannot start $1: the interpreter on its #! line is missing."
      ;;
  esac
  IFS=$_sa_separator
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

_sa_start() {
  case $_sa_run_role in
    # The login shell's start-up files must not wait for an answer.
    pane-login) exec </dev/null ;;
    foreground-login) ;;
    *) _sa_identify started >>"$_sa_run_dir/status" ;;
  esac
  _sa_exec "$@"
}

# Nothing here could resume a suspended tool later, so the pane would freeze. It recurses because
# bash leaves a loop when a job stops.
_sa_resume() {
  [ "$_sa_status" -gt 128 ] && jobs %1 >/dev/null || return 0
  fg %1 >/dev/null
  _sa_status=$?
  _sa_resume
}

_sa_event() {
  [ -f "$_sa_run_dir/events.sh" ] && (_sa_exec /bin/sh "$_sa_run_dir/events.sh" "$@") </dev/null
}

# What was typed for the tool must not reach a shell.
_sa_reset_terminal() (
  PATH=/usr/bin:/bin:${PATH-}
  stty -icanon min 0 time 0 && cat >/dev/null
  stty sane
)

_sa_after_exit() {
  [ "$_sa_run_on_exit" = close ] || _sa_reset_terminal
  case $_sa_run_on_exit in
    shell)
      unset SPAWN_AI_RUN_ID
      [ -x "${SHELL-}" ] || SHELL=/bin/sh
      exec 2>&3 3>&-
      _sa_exec "$SHELL"
      ;;
    hold)
      printf '\n[spawn-ai: exit code %s. Press Enter to close.]' "$_sa_status"
      read -r _sa_line
      ;;
  esac
  _sa_event close
  exit 0
}

# Stays as the tool's parent, to record its end.
_sa_supervise() {
  # Without a trap, dash kills itself when its job dies of SIGINT.
  trap : INT QUIT
  case $_sa_run_role in
    pane*) set -m ;;
    *) trap : HUP TERM ;;
  esac
  # The shell's own remarks, such as "Terminated", stay off the screen.
  exec 3>&2 2>/dev/null
  (
    exec 2>&3 3>&-
    _sa_start "$@"
  )
  _sa_status=$?
  case $_sa_run_role in pane*) _sa_resume && set +m ;; esac
  echo "exited $_sa_status" >>"$_sa_run_dir/status"
  _sa_event exit "$_sa_status" 3>&-
  echo saved >>"$_sa_run_dir/status"
  case $_sa_run_role in pane*) _sa_after_exit ;; esac
  exit "$_sa_status"
}

[ "$# ${1-}" = '2 _spawn-ai' ] || _sa_fail 2 usage 'usage: ENTRY _spawn-ai SPEC'

_sa_values=$(_sa_claim 2>/dev/null)
case $? in
  0) ;;
  3) _sa_fail 1 unsafe "refusing $2: a spec must be your own file, and writable by nobody else." ;;
  4) _sa_fail 2 large "refusing $2: a spec may be 16 MiB at most." ;;
  5) _sa_fail 2 layout "refusing $2: it is not laid out as materialize writes it. Use: spawn-ai _spawn-ai SPEC" ;;
  *) _sa_fail 2 taken "cannot claim $2: a spec runs only once. Make a new one." ;;
esac

_sa_separator=${_sa_values%%v*}
IFS=$_sa_separator
set -- $_sa_values
_sa_values='' _sa_cwd=''
shift 2

while :; do
  case $1 in
    cwd=*) _sa_cwd=${1#*=} ;;
    inherit=*) _sa_inherit=${1#*=} ;;
    run_dir=*) _sa_run_dir=${1#*=} ;;
    run_role=*) _sa_run_role=${1#*=} ;;
    run_on_exit=*) _sa_run_on_exit=${1#*=} ;;
    env:* | argv) break ;;
  esac
  shift
done

case $_sa_run_role in
  '' | foreground-tool) ;;
  pane-tool) exec <&1 ;;
  *)
    # A launcher that has given up made this file first.
    set -C
    { _sa_identify supervisor >"$_sa_run_dir/status"; } 2>/dev/null || exit 1
    set +C
    ;;
esac

cd -P -- "${_sa_cwd:-/dev/null}" 2>/dev/null ||
  _sa_fail 2 bad-cwd "cannot enter the directory $_sa_cwd. Check that it exists."

if [ "$_sa_inherit" = '*' ]; then _sa_restore_special; else _sa_drop_inherited; fi
_sa_count=1
for _sa_pair; do
  [ "$_sa_pair" = argv ] && break
  _sa_set "${_sa_pair#env:}"
  _sa_count=$((_sa_count + 1))
done
shift $_sa_count

_sa_check_program "${1-}"
case $_sa_run_role in
  '') _sa_exec "$@" ;;
  *-tool) _sa_start "$@" ;;
  *) _sa_supervise "$@" ;;
esac
