import { type ParsedQuery, parseQuery } from '../query/parse.js';
import type { ParseContext, ParseOptions } from '../query/parse-options.js';
import { LenientReader } from '../query/syntax/lenient-reader.js';
import type { SearchContext } from './context.js';
import { pastedSigns } from './match/pasted.js';

export { parseQuery } from '../query/parse.js';
export { validateQuery } from '../query/validate.js';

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
