// The run's name reaches each notifier as an argument, and never as part of a script.
const DESKTOP = `case $SPAWN_AI_EVENT in
  waiting) said='needs you' ;;
  idle) said='has finished its turn' ;;
  *) said='has ended' ;;
esac
if command -v osascript >/dev/null; then
  osascript -e 'on run argv' -e 'display notification (item 2 of argv) with title (item 1 of argv)' -e 'end run' spawn-ai "$SPAWN_AI_RUN_NAME $said"
elif command -v notify-send >/dev/null; then
  notify-send --app-name=spawn-ai -- "$SPAWN_AI_RUN_NAME" "$said"
else
  printf '\\033]9;%s %s\\007\\007' "spawn-ai: $SPAWN_AI_RUN_NAME" "$said" >/dev/tty
fi`;

/** The shell command that the config's `notify` stands for. */
export function notifyCommand(notify: string | boolean | undefined): string | undefined {
  // `config set` stores text.
  return notify === true || notify === 'true' ? DESKTOP : notify || undefined;
}
