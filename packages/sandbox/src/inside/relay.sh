# What comes out of the sandbox is only ever compared with our own five words.
# shellcheck disable=SC2154
relay() {
  while read -r _sa_word; do
    case $_sa_word in ready | prompt | working | waiting | idle) /bin/sh "$_sa_dir/events.sh" "$_sa_word" ;; esac
  done
}

system() (
  PATH=/usr/bin:/bin:$PATH
  exec "$@"
)

# The relay ends when the last holder of fd 8 does.
system mkfifo -m 600 "$_sa_dir/events.fifo" || exit 125
exec 8<>"$_sa_dir/events.fifo" 7<"$_sa_dir/events.fifo"
(relay <&7 7<&- 8>&- >/dev/null 2>&1 &)
exec 7<&-
