import { appendFileSync, closeSync, openSync, renameSync } from 'node:fs';
import { attempt } from './attempt.js';

const MAX_BYTES = 4 * 1024 * 1024;

/** The pane's output. A full file becomes `FILE.1`, so the newest 4 to 8 MiB are there. */
export class Log {
  private fd: number | undefined;
  private size = 0;

  constructor(private readonly file: string) {}

  /** Writes at once, so that a holder that is killed has lost nothing that it read. */
  append(text: string): void {
    const bytes = Buffer.from(text);
    if (bytes.length === 0) return;
    if (this.size + bytes.length > MAX_BYTES) attempt(() => this.rotate());
    attempt(() => {
      this.fd ??= openSync(this.file, 'w', 0o600);
      appendFileSync(this.fd, bytes);
      this.size += bytes.length;
    });
  }

  private rotate(): void {
    const { fd } = this;
    this.fd = undefined;
    this.size = 0;
    if (fd !== undefined) closeSync(fd);
    renameSync(this.file, `${this.file}.1`);
  }
}
