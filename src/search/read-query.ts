import { lazy } from '../base/lazy.js';
import type { ParseOptions, Reinterpretation } from '../query/parse-options.js';
import { plainQuery } from '../query/plain.js';
import type { Query } from '../query/query.js';
import type { Corpus } from './corpus.js';

const grammar = lazy(() => import('../query/parse.js'));
const validation = lazy(() => import('../query/validate.js'));

/** What a caller gave as a query, text or tree, as a tree that is fit to run. */
export async function readQuery(
  { schema, limits }: Corpus,
  given: unknown,
  options: ParseOptions,
): Promise<{ query: Query; reinterpreted?: Reinterpretation[] }> {
  if (typeof given === 'string') {
    const query = plainQuery(given, schema, options, limits);
    return query ? { query } : (await grammar()).parseQuery(given, schema, options, limits);
  }
  const { validateQuery }: { validateQuery(query: unknown, bounds: typeof limits): void } = await validation();
  validateQuery(given, limits);
  return { query: given as Query };
}
