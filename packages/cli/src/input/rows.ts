import { SpawnError } from '@spawn-ai/core';
import { quoted } from '@spawn-ai/core/internal';
import type { Variables } from '@spawn-ai/library';

function invalid(message: string): SpawnError {
  return new SpawnError('invalid-input', message);
}

/** One row for each position of lists that are equally long. */
export function zip(lists: Record<string, string[]>): Variables[] {
  const entries = Object.entries(lists);
  const [firstKey = '', first = []] = entries[0] ?? [];
  const odd = entries.find(([, values]) => values.length !== first.length);
  if (odd) {
    throw invalid(
      `--foreach has ${first.length} values for ${quoted(firstKey)} and ${odd[1].length} for ${quoted(odd[0])}. The lists are zipped, so make them equally long.`,
    );
  }
  return first.map((_, at) =>
    Object.fromEntries(entries.map(([key, list]) => [key, list[at] ?? ''])),
  );
}

/** Reads `lang:go,rust;os:mac,linux`. */
export function foreachRows(text: string): Variables[] {
  const lists = new Map<string, string[]>();
  for (const part of text.split(';').filter((one) => one.trim() !== '')) {
    const [, key, list] = /^\s*([\p{L}\p{N}_.-]+)\s*:(.*)$/su.exec(part) ?? [];
    const values = list?.split(',').map((value) => value.trim());
    if (key === undefined || !values || values.includes('')) {
      throw invalid(
        `--foreach cannot read ${quoted(part)}. Write it like 'lang:go,rust;os:mac,linux'.`,
      );
    }
    if (lists.has(key)) throw invalid(`--foreach names ${quoted(key)} twice. Join the two lists.`);
    lists.set(key, values);
  }
  return zip(Object.fromEntries(lists));
}

function jsonRow(line: string, number: number): Variables {
  let value: unknown;
  try {
    value = JSON.parse(line);
  } catch {
    // The parser's own message quotes the text, which may be a prompt.
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw invalid(
      `line ${number} of the input is not a JSON object. Give one whole object on each line, or plain lines only.`,
    );
  }
  const fields = Object.entries(value).filter(([, field]) => field !== null);
  const [rounded] =
    fields.find(([, field]) => Math.abs(typeof field === 'number' ? field : 0) >= 2 ** 53) ?? [];
  if (rounded !== undefined) {
    throw invalid(
      `line ${number} has a number for ${quoted(rounded)} that would lose digits. Put it in quotes.`,
    );
  }
  const asText = (field: unknown) => (typeof field === 'string' ? field : JSON.stringify(field));
  return Object.fromEntries(fields.map(([key, field]) => [key, asText(field)]));
}

/** One row for each line that is not blank. If one line starts like JSON, all must be JSON objects. */
export function lineRows(text: string): Variables[] {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const json = lines.some((line) => /^(\[\s*)?\{\s*("|\}|$)/.test(line));
  return lines.flatMap((line, index): Variables[] => {
    if (line === '') return [];
    return [json ? jsonRow(line, index + 1) : { line, prompt: line }];
  });
}
