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
    "${0%/*}"/spec-??????????.json)
      _sa_launched=yes
      _sa_make_lifeline_early <"$_sa_spec" &
      ;;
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
