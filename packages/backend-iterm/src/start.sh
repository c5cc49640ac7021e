#!/bin/sh
# Runs its arguments, once what a profile's "Send text at start" types has been thrown away.
# iTerm2 answers a status request after it has sent that text. Two silent seconds end the wait too.
(
  PATH=/usr/bin:/bin
  modes=$(stty -g) && stty -icanon -echo min 0 time 20 && printf '\033[5n' || exit
  heard=''
  while more=$(dd bs=4096 count=1 2>/dev/null && echo .) && [ "$more" != . ]; do
    heard=$heard${more%.}
    case $heard in *'[0n'*) break ;; esac
  done
  stty "$modes"
  # Some of it may have been echoed.
  [ "${#heard}" -le 4 ] || printf '\033[H\033[2J'
)
exec "$@"
