import type { Machine } from '../machine/machine.js';

const PRINT_MODES = `PATH=/usr/bin:/bin:$PATH
if [ -e "/proc/$1/fd/0" ]; then tty=/proc/$1/fd/0; else set -- $(ps -o tty= -p "$1"); tty=/dev/$1; fi
exec stty -a <"$tty"`;

/** Whether the tty of a process hands over whole lines; `undefined` when that cannot be read. */
export async function readsLines(machine: Machine, pid: number): Promise<boolean | undefined> {
  const { stdout } = await machine.exec(['/bin/sh', '-c', PRINT_MODES, 'sh', `${pid}`], {
    timeoutMs: 5000,
  });
  const flag = /(-?)icanon/.exec(stdout);
  return flag ? flag[1] === '' : undefined;
}
