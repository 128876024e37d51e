import { QueryError, quote } from '../base/errors.js';
import { lazy } from '../base/lazy.js';
import type { ParseOptions, Reinterpretation } from '../query/parse-options.js';
import { plainQuery } from '../query/plain.js';
import type { Query } from '../query/query.js';
import type { SearchContext } from './context.js';
import type { Corpus } from './corpus.js';

const grammar = lazy(() => import('./grammar.js'));

export interface ReadQuery {
  query: Query;
  reinterpreted?: Reinterpretation[];
}

/** What a caller gave as a query, as a tree that is fit to run. `read` is given its text, or each text within it. */
export async function readQuery(
  { limits }: Corpus,
  given: unknown,
  options: ParseOptions,
  read: (text: string, options: ParseOptions) => Promise<ReadQuery>,
): Promise<ReadQuery> {
  if (typeof given === 'string') return read(given, options);
  const { validateQuery, replaceQueryStrings } = await grammar();
  (validateQuery as (query: unknown, bounds: typeof limits) => void)(given, limits);
  const reinterpreted: Reinterpretation[] = [];
  const query = await replaceQueryStrings(given as Query, async ({ type: _type, text, ...own }) => {
    const overrides = Object.entries(own).filter(([, value]) => value !== undefined);
    const nested = await read(text, { ...options, ...Object.fromEntries(overrides) });
    reinterpreted.push(...(nested.reinterpreted ?? []));
    return nested.query;
  });
  return { query, reinterpreted };
}

/** Text as the grammar has it. */
export async function readText(corpus: Corpus, text: string, options: ParseOptions): Promise<ReadQuery> {
  const query = plainQuery(text, corpus.schema, options, corpus.limits);
  return query ? { query } : (await grammar()).parseText(corpus, text, options);
}

/** The same for what a person may have pasted: an exclusion, `&&` or `||` is text, if a document has it as it was typed. */
export async function readTyped(context: SearchContext, text: string, options: ParseOptions): Promise<ReadQuery> {
  const read = await readText(context.corpus, text, options);
  const mayBeCode = !context.corpus.isDeleting && /&&|\|\|/.test(text);
  const mayBePasted = (options.syntax ?? 'lenient') === 'lenient' && (excludes(read.query) || mayBeCode);
  const pasted = mayBePasted ? await (await grammar()).parsePasted(context, text, options) : undefined;
  if (pasted && context.corpus.isDeleting) {
    throw new QueryError(
      `Nothing was deleted, as ${quote(text)} is not clear: it may exclude a word, and a document has it as text. Use syntax: 'lucene' to exclude, or quotes to find the text.`,
    );
  }
  return pasted ?? read;
}

function excludes(query: Query): boolean {
  if (query.type === 'boost') return excludes(query.query);
  if (query.type !== 'boolean') return false;
  return query.mustNot !== undefined || [...(query.must ?? []), ...(query.should ?? [])].some(excludes);
}
