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

/** What a caller gave as a query, text or tree, as a tree that is fit to run. */
export async function readQuery({ schema, limits }: Corpus, given: unknown, options: ParseOptions): Promise<ReadQuery> {
  if (typeof given === 'string') {
    const query = plainQuery(given, schema, options, limits);
    return query ? { query } : (await grammar()).parseQuery(given, schema, options, limits);
  }
  const { validateQuery }: { validateQuery(query: unknown, bounds: typeof limits): void } = await grammar();
  validateQuery(given, limits);
  return { query: given as Query };
}

/** The other reading of lenient text that `read` has exclusions in, if a document has one of them as it was typed. */
export async function readAsPasted(
  context: SearchContext,
  given: unknown,
  read: ReadQuery,
  options: ParseOptions,
): Promise<ReadQuery | undefined> {
  const isLenient = typeof given === 'string' && (options.syntax ?? 'lenient') === 'lenient';
  return isLenient && excludes(read.query) ? (await grammar()).parsePasted(context, given, options) : undefined;
}

function excludes(query: Query): boolean {
  if (query.type === 'boost') return excludes(query.query);
  if (query.type !== 'boolean') return false;
  return query.mustNot !== undefined || [...(query.must ?? []), ...(query.should ?? [])].some(excludes);
}
