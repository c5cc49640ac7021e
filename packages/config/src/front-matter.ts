import type { FrontMatter } from './types.js';

const FENCED = /^(---[ \t]*\r?\n)((?:[^\n]*\n)*?)((?:---|\.\.\.)[ \t]*(?:\r?\n|$))/;
// The key's line, and the indented, blank and comment lines after it.
const FOREACH = /^(["']?)foreach\1[ \t]*:[^\n]*\n(?:(?:[ \t#}-][^\n]*|\r)?\n)*/m;

/** Takes `foreach` out of a prompt's YAML front matter. Everything else stays in the prompt. */
export async function parseFrontMatter(text: string): Promise<FrontMatter> {
  const [whole, opening, matter = '', closing] = FENCED.exec(text) ?? [];
  const ours = FOREACH.exec(matter);
  if (!whole || !ours) return { body: text };

  const before = matter.slice(0, ours.index);
  const others = before + matter.slice(ours.index + ours[0].length);
  const { parseForeach } = await import('./foreach.js');
  const foreach = parseForeach(
    FOREACH.test(others) ? matter.slice(ours.index) : ours[0],
    before.split('\n').length + 1,
  );
  const rest = text.slice(whole.length);
  const hasOtherKeys = /^[ \t]*[^\s#]/m.test(others);
  return { foreach, body: hasOtherKeys ? opening + others + closing + rest : rest };
}
