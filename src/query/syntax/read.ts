import { DEFAULT_LIMITS } from '../../base/limits.js';
import type { Fields } from '../../schema/field.js';
import type { ParseContext, ParseOptions } from '../parse-options.js';
import { QuerySize } from '../query-size.js';
import { LenientReader } from './lenient-reader.js';
import { LuceneReader } from './lucene-reader.js';
import type { GroupNode } from './tree.js';

/** The first step: text to a syntax tree, by the grammar that `options.syntax` names. */
export function readSyntax(context: ParseContext): GroupNode {
  const { syntax } = context.options;
  if (syntax === 'plain') return readPlain(context);
  return new (syntax === 'lucene' ? LuceneReader : LenientReader)(context).read();
}

/** The whole text as one word node, spaces and all. */
function readPlain({ text, limits }: ParseContext): GroupNode {
  const size = new QuerySize(limits);
  size.checkLength(text);
  size.addWords(text);
  const end = text.trimEnd().length;
  return { kind: 'group', clauses: [{ kind: 'word', text, start: 0, end }], start: 0, end };
}

/** The syntax tree of `text`, outside a parse: to inspect it, or to change it and print it again. */
export function parseSyntax(
  text: string,
  fields: Fields,
  options: ParseOptions = {},
  limits = DEFAULT_LIMITS,
): GroupNode {
  return readSyntax({ text, fields, options, limits, reinterpreted: [] });
}
