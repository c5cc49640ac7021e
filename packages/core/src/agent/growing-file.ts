import type { Machine } from '../machine/machine.js';

const FILES_KEPT = 256;

/** How far a file has been read. `last` is the end of that, which shows whether it was rewritten. */
interface Progress {
  end: number;
  last: string;
  rows: unknown[];
}

// An agent's own record grows to many megabytes, and a wait looks at it many times a second.
const progressByFile = new Map<string, Progress>();

/** The rows that `add` builds from a file's whole lines. Only what is new since the last call is read. */
export async function readLines<Row>(
  machine: Machine,
  path: string,
  add: (rows: Row[], line: string) => void,
): Promise<readonly Row[]> {
  const key = `${machine.host} ${path}`;
  const known = progressByFile.get(key);
  const { end, last, rows } = known ?? { end: 0, last: '', rows: [] };
  const text = (await machine.read(path, end - Buffer.byteLength(last))) ?? '';
  // Another reader may have got further meanwhile.
  if (progressByFile.get(key) !== known) return readLines(machine, path, add);
  if (!text.startsWith(last)) {
    progressByFile.delete(key);
    return readLines(machine, path, add);
  }
  const added = text.slice(last.length, text.lastIndexOf('\n') + 1);
  if (added === '') return rows as Row[];
  for (const line of added.slice(0, -1).split('\n')) {
    try {
      add(rows as Row[], line);
    } catch {}
  }
  progressByFile.delete(key);
  if (progressByFile.size >= FILES_KEPT) progressByFile.delete([...progressByFile.keys()][0] ?? '');
  // The cut may fall inside a character.
  const tail = added.slice(-200).replace(/^\p{Cs}/u, '');
  progressByFile.set(key, { end: end + Buffer.byteLength(added), last: tail, rows });
  return rows as Row[];
}
