// What the zellij program cannot do, or does slowly. The numbers are those of the .proto files in
// Zellij's client_server_contract, which are fixed for as long as the contract's version is.
import { bytesField, numberField } from './protobuf.js';
import { act, type Session } from './session.js';
import { exchange } from './socket.js';

const FIELDS = { terminalResize: 6, action: 9, listPanes: 98, paste: 109 };

function action(field: number, ...parts: Buffer[]): Buffer {
  const isCliClient = numberField(4, 1);
  return bytesField(FIELDS.action, bytesField(1, bytesField(field, ...parts)), isCliClient);
}

/** The output of `list-panes --json`, which every verb needs, without the cost of a process. */
export async function listPanesJson(session: Session, timeoutMs: number): Promise<string> {
  const outputJson = numberField(6, 1);
  const answer = await exchange(session, action(FIELDS.listPanes, outputJson), 'text', timeoutMs);
  answer?.close();
  return answer?.text ?? act(session, ['list-panes', '--json']);
}

/** Pastes. The program takes text only as an argument, which other users can read. */
export async function paste(session: Session, pane: number, text: string): Promise<void> {
  const parts = [bytesField(1, Buffer.from(text)), bytesField(2, numberField(1, pane))];
  const answer = await exchange(session, action(FIELDS.paste, ...parts), 'ack');
  if (answer) answer.close();
  else await act(session, ['paste', `--pane-id=${pane}`, '--', text]);
}

/**
 * Does `work` while the session knows a terminal size. Zellij 0.45 sizes a new tab by a client's;
 * with no client the tab is 0x0 and is dropped, while its command runs on out of reach.
 */
export async function withTerminalSize<T>(session: Session, work: () => Promise<T>): Promise<T> {
  const size = bytesField(1, numberField(1, 120), numberField(2, 40));
  const answer = await exchange(session, bytesField(FIELDS.terminalResize, size), 'ack');
  return work().finally(() => answer?.close());
}
