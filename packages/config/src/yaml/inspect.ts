import { isAlias, isMap, isNode, isScalar, isSeq, type Node, type YAMLMap } from 'yaml';
import { Literal, MAX_VALUES, TOO_COMPLEX } from '../schema/normalize.js';

/** Makes the error for a mistake at an offset of the text. */
export type Refuse = (why: string, offset?: number) => Error;

// Resolving an alias takes a search through the document.
const ALIAS_WEIGHT = 10;

/**
 * Readies a parsed tree for `toJS`: it keeps each scalar's spelling, and refuses what the parser lets
 * through. The parser's own guards miss bombs of empty mappings, and take quadratic time over keys.
 */
export function inspect(root: unknown, refuse: Refuse): void {
  const anchored = new Map<string, { node: Node; weight: number }>();
  const resolved = (node: unknown) => (isAlias(node) ? anchored.get(node.source)?.node : node);

  function weighPairs({ items }: YAMLMap): number {
    const seen = new Set<unknown>();
    let weight = 0;
    for (const { key, value } of items) {
      weight += weigh(value);
      if (!isScalar(key)) continue;
      if (seen.has(key.value)) throw refuse('this key is there twice. Remove one.', key.range?.[0]);
      seen.add(key.value);
      if (key.source !== '<<' || key.type !== 'PLAIN') continue;
      const source = resolved(value);
      if (!(isSeq(source) ? source.items.map(resolved) : [source]).every(isMap)) {
        throw refuse('"<<" takes a mapping or its alias.', key.range?.[0]);
      }
    }
    return weight;
  }

  /** The number of values that a node expands to. */
  function weigh(node: unknown): number {
    if (!isNode(node)) return 0;
    const offset = node.range?.[0];
    if (node.tag && node.tag !== 'tag:yaml.org,2002:str') {
      throw refuse('"!" starts a YAML tag. Put the value in single quotes.', offset);
    }
    // Until its end, an alias of this node is a cycle.
    const entry = { node, weight: Number.POSITIVE_INFINITY };
    if (node.anchor) anchored.set(node.anchor, entry);
    let weight = 1;
    if (isAlias(node)) {
      const target = anchored.get(node.source);
      if (!target)
        throw refuse('"*" starts an alias, and no anchor has its name. Quote the value.', offset);
      weight = ALIAS_WEIGHT + target.weight;
    } else if (isMap(node)) weight += weighPairs(node);
    else if (isSeq(node)) for (const item of node.items) weight += weigh(item);
    else if (typeof node.value !== 'string')
      node.value = new Literal(node.value, node.source ?? '');
    if (weight > MAX_VALUES) throw refuse(TOO_COMPLEX, offset);
    entry.weight = weight;
    return weight;
  }

  weigh(root);
}
