// The prebuilt package declares its types under another name, and leaves out `fd`.

/** What the holder uses of one pty. */
export interface Pty {
  readonly fd: number;
  readonly cols: number;
  readonly rows: number;
  onData(listener: (output: string) => void): void;
  onExit(listener: () => void): void;
  resize(cols: number, rows: number): void;
  pause(): void;
  resume(): void;
  kill(signal: string): void;
}

/** node-pty's `spawn`. */
export type SpawnPty = (
  program: string,
  args: string[],
  options: { name: string; cwd: string; env: NodeJS.ProcessEnv; cols: number; rows: number },
) => Pty;
