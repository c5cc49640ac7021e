import { basename } from 'node:path';

// direnv and mise set their variables just before a prompt, and this shell never shows one.
const PROMPT_HOOKS = new Map([
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is bash
  ['bash', 'for hook in "${PROMPT_COMMAND[@]}"; do eval "$hook"; done; '],
  ['zsh', 'for hook in $precmd_functions; do $hook; done; '],
  // The second event turns off the terminal modes, such as bracketed paste, that the first turns on.
  ['fish', 'emit fish_prompt; emit fish_preexec; '],
]);

/** Runs a plain line through a login shell. `interactive` adds the rc file and its prompt hooks. */
export function loginArgv(shell: string, line: string, interactive: boolean): string[] {
  const name = basename(shell);
  // csh takes -l only as its sole argument.
  if (/^t?csh$/.test(name)) {
    const read = (file: string) => `if (-r ${file}) source ${file}`;
    return [shell, '-c', `${read('/etc/csh.login')}\n${read('~/.login')}\nexec ${line}`];
  }
  if (!interactive) return [shell, '-l', '-c', `exec ${line}`];
  return [shell, '-l', '-i', '-c', `${PROMPT_HOOKS.get(name) ?? ''}exec ${line}`];
}
