import { QueryError, quote } from '../base/errors.js';
import { type ParsedQuery, parseQuery } from '../query/parse.js';
import type { ParseContext, ParseOptions, Reinterpretation } from '../query/parse-options.js';
import { LenientReader } from '../query/syntax/lenient-reader.js';
import type { SearchContext } from './context.js';
import type { Corpus } from './corpus.js';
import { pastedSigns } from './match/pasted.js';

export { replaceQueryStrings, validateQuery } from '../query/validate.js';

/** Text that is more than words. For a deletion, it is refused if lenient syntax has to guess at it. */
export function parseText({ schema, limits, isDeleting }: Corpus, text: string, options: ParseOptions): ParsedQuery {
  const parsed = parseQuery(text, schema, options, limits);
  const guess = isDeleting && parsed.reinterpreted.find((reading) => isGuess(reading, text));
  if (guess) throw new QueryError(`Nothing was deleted, as ${quote(text)} is not clear. ${guess.message}`);
  return parsed;
}

/** A bracket or sign after a field's name, known or not: what was meant as a range or the like, and is not one. */
const BROKEN_CLAUSE = /(?:^|[\s(])[-+!]?[\p{L}_][^\s:\\]*:\s*[-[{<>("*]/gu;

function isGuess({ kind, start, end }: Reinterpretation, text: string): boolean {
  if (kind !== 'text') return kind !== 'negation';
  return [...text.matchAll(BROKEN_CLAUSE)].some(({ index, 0: found }) => start < index + found.length && end > index);
}

/** Reads text as `parseQuery` does, unless it has been pasted from a document: `undefined` if it has not. */
export async function parsePasted(
  context: SearchContext,
  text: string,
  options: ParseOptions,
): Promise<ParsedQuery | undefined> {
  const { schema, limits } = context.corpus;
  const signs = await pastedSigns(context, text, options);
  const read = (parse: ParseContext) => new LenientReader(parse, signs).read();
  return signs.size > 0 ? parseQuery(text, schema, options, limits, { read }) : undefined;
}
