import type { FrontMatter } from './types.js';

const OPENING = /^---[ \t]*\r?\n/;
const CLOSING = /(?<=\n)(?:---|\.\.\.)[ \t]*(?:\r?\n|$)/;
const FOREACH = /(?<=\n)(["']?)foreach\1[ \t]*:/;
const OTHER_KEY = /(?<=\n)(?!["']?foreach["']?[ \t]*:)[^\s#}\]-]/;

/** Takes `foreach` out of a prompt's YAML front matter. Everything else stays in the prompt. */
export async function parseFrontMatter(text: string): Promise<FrontMatter> {
  const closing = OPENING.test(text) ? CLOSING.exec(text) : null;
  const matter = text.slice(0, closing?.index ?? 0);
  const start = matter.search(FOREACH);
  if (!closing || start < 0) return { body: text };

  const length = matter.slice(start).search(OTHER_KEY);
  const end = length < 0 ? matter.length : start + length;
  const before = matter.slice(0, start);
  const { parseForeach } = await import('./foreach.js');
  const foreach = parseForeach(matter.slice(start, end), before.split('\n').length);
  const hasOtherKeys = length >= 0 || OTHER_KEY.test(before);
  const body = hasOtherKeys ? before + text.slice(end) : text.slice(end + closing[0].length);
  return { foreach, body };
}
