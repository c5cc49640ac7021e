import type { Path, Problem } from '../problem.js';
import type { LayoutPane } from '../types.js';

/** A pane or a split whose keys have yet to be checked against each other. */
export type LooseNode = LayoutPane & { split?: string; panes?: LooseNode[] };

function* splitProblems(node: LooseNode): Generator<Problem> {
  if (!node.split) {
    yield { path: ['panes'], text: 'add "split: h" (side by side) or "split: v" (stacked).' };
  }
  if (!node.panes) yield { path: ['split'], text: 'a split needs "panes", a list of two or more.' };
  for (const key of Object.keys(node).filter((key) => !/^(split|panes|size)$/.test(key))) {
    yield { path: [key], text: 'a split cannot have this key. Move it to one of its panes.' };
  }
  const sizes = node.panes?.map((pane) => Number.parseInt(pane.size ?? '0', 10)) ?? [];
  const total = sizes.reduce((sum, share) => sum + share, 0);
  if (total > 100) {
    yield { path: ['panes'], text: `the sizes add up to ${total}%. Keep them within 100%.` };
  } else if (total === 100 && sizes.includes(0)) {
    yield { path: ['panes'], text: 'the sizes leave nothing for a pane without one. Lower them.' };
  }
}

function* paneProblems(pane: LooseNode): Generator<Problem> {
  const [first, second] = Object.keys(pane).filter((key) => /^(agent|argv|shell)$/.test(key));
  if (second) yield { path: [second], text: `a pane cannot have "${first}" too. Keep one.` };
  for (const key of ['args', 'model', 'prompt'].filter((key) => key in pane && !pane.agent)) {
    yield { path: [key], text: 'this key is for an agent. Add "agent", or remove it.' };
  }
  if (pane.argv && !pane.argv[0]) {
    yield { path: ['argv'], text: 'the list must start with a program.' };
  }
}

/** The keys of one pane or split that do not go together. */
export function nodeProblems(node: LooseNode): Iterable<Problem> {
  return node.split || node.panes ? splitProblems(node) : paneProblems(node);
}

function focused({ focus, panes = [] }: LooseNode, path: Path): Path[] {
  if (focus) return [[...path, 'focus']];
  return panes.flatMap((pane, index) => focused(pane, [...path, 'panes', index]));
}

/** What is wrong with the tabs, each as a whole and among each other. */
export function* tabProblems(tabs: LooseNode[]): Generator<Problem> {
  const names = new Set<string | undefined>();
  for (const [index, { name, size, ...node }] of tabs.entries()) {
    if (names.has(name)) {
      yield { path: [index, 'name'], text: 'another tab has this name. Give each its own.' };
    }
    names.add(name);
    if (size) yield { path: [index, 'size'], text: 'a tab has no size. Move it to a pane.' };
    for (const { path, text } of nodeProblems(node)) yield { path: [index, ...path], text };
    for (const path of focused(node, [index]).slice(1)) {
      yield { path, text: 'another pane of this tab has the focus. Keep one.' };
    }
  }
}
