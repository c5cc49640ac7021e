import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
  type YAMLError,
} from 'yaml';
import { fileError, type Origin, type Path } from '../problem.js';
import { Literal, TOO_COMPLEX } from '../schema/normalize.js';
import { explainSyntax } from './syntax.js';

/** A YAML text's value, and the way from a part of it back to its line. */
export interface YamlSource {
  value: unknown;
  lineOf(path: Path): number;
}

/** The text with LF for every kind of line end. */
export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

function offsetOf(document: Document, path: Path): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const step of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && key.value === step)
      : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const start = pair ? pair.key : node;
    if (!isNode(start)) break;
    offset = start.range?.[0] ?? offset;
  }
  return offset;
}

/** Keeps each scalar's spelling, and finds the mistakes that the parser leaves for later. */
function inspect(document: Document, refuse: (text: string, offset?: number) => Error): void {
  const anchors = new Set<string | undefined>();
  visit(document, {
    Node(role, node) {
      if (isAlias(node) && !anchors.has(node.source)) {
        throw refuse(
          '"*" starts an alias, and there is no such anchor. Quote the value.',
          node.range?.[0],
        );
      }
      anchors.add(node.anchor);
      if (isScalar(node) && role !== 'key' && typeof node.value !== 'string') {
        node.value = new Literal(node.value, node.source ?? '');
      }
      if (!isMap(node)) return;
      // The parser's own check takes quadratic time.
      const seen = new Set<unknown>();
      for (const key of node.items.map((pair) => pair.key).filter((key) => isScalar(key))) {
        if (seen.has(key.value))
          throw refuse('this key is there twice. Remove one.', key.range?.[0]);
        seen.add(key.value);
      }
    },
  });
}

/** Parses one YAML document. `firstLine` is the number of the text's first line in its file. */
export function readYaml(rawText: string, origin: Origin, firstLine = 1): YamlSource {
  const text = withLineFeeds(rawText);
  const lineCounter = new LineCounter();
  const lineAt = (offset: number) => Math.max(lineCounter.linePos(offset).line, 1) + firstLine - 1;
  const refuse = (why: string, offset?: number) =>
    fileError(origin, why, offset === undefined ? undefined : lineAt(offset));
  try {
    const document = parseDocument(text, {
      lineCounter,
      merge: true,
      prettyErrors: false,
      resolveKnownTags: false,
      schema: 'core',
      stringKeys: true,
      uniqueKeys: false,
    });
    // An unknown tag is only a warning to the parser, but `! grep x` would lose its "!".
    const mistake: YAMLError | undefined =
      document.errors[0] ?? document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (mistake) throw refuse(...explainSyntax(mistake, text));
    inspect(document, refuse);
    return {
      value: document.toJS({ maxAliasCount: 1000 }),
      lineOf: (path) => lineAt(offsetOf(document, path)),
    };
  } catch (error) {
    if (error instanceof RangeError || error instanceof ReferenceError) throw refuse(TOO_COMPLEX);
    if (error instanceof Error && error.name === 'Error') {
      throw refuse('"<<" takes a mapping or its alias.', Math.max(text.indexOf('<<'), 0));
    }
    throw error;
  }
}
