import type { ErrorCode, YAMLError } from 'yaml';
import { NO_BREAK_SPACE, TOO_COMPLEX } from '../schema/normalize.js';

const QUOTE = 'Put the value in single quotes.';
const INDENT = 'Check the indentation, and quote a value that holds ": ".';

// The parser's own messages can quote the file, and so a secret or a prompt.
const EXPLANATIONS: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: `a backslash in double quotes starts an escape. ${QUOTE}`,
  BAD_INDENT: 'the indentation is off, or a bracket is not closed.',
  BAD_SCALAR_START: `a value cannot start with this character. ${QUOTE}`,
  BLOCK_AS_IMPLICIT_KEY: `a key cannot start here. ${INDENT}`,
  MISSING_CHAR: 'a quote, bracket, comma, colon or space is missing.',
  MULTILINE_IMPLICIT_KEY: `this is not "key: value". ${INDENT}`,
  MULTIPLE_DOCS: 'a second YAML document starts here. Remove the "---".',
  RESOURCE_EXHAUSTION: TOO_COMPLEX,
  TAB_AS_INDENT: 'YAML does not allow tabs as indentation. Use spaces.',
  TAG_RESOLVE_FAILED: `"!" starts a YAML tag. ${QUOTE}`,
};

/** What is wrong with a text that does not parse, and at which offset. */
export function explainSyntax({ code, pos, message }: YAMLError, text: string): [string, number] {
  const [offset] = pos;
  const start = offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0;
  const line = text.slice(start).split('\n', 1)[0] ?? '';
  if (/^ *\t/.test(line)) return [EXPLANATIONS.TAB_AS_INDENT ?? '', offset];
  if (/^ *\u00a0|[:-]\u00a0/.test(line)) return [NO_BREAK_SPACE, offset];
  if (line.startsWith('```')) return ['this is a Markdown code fence. Remove it.', offset];
  if (/(?:[:,-] +|\[)\{\{/.test(line)) return [`YAML reads "{{" as a mapping. ${QUOTE}`, offset];
  // An open quote is reported where the text ends, which is rarely where it is.
  if (/^Missing closing ["']quote/.test(message)) {
    const unclosed = text.search(/(?<=[:,-] +|\[)("[^"\n]*|'[^'\n]*)$/m);
    return ['a quote is not closed.', unclosed < 0 ? offset : unclosed];
  }
  return [EXPLANATIONS[code] ?? `this is not valid YAML. ${INDENT}`, offset];
}
