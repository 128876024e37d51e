import { type Query, q, type SearchOptions } from 'quern-search';

/** The fields that have a facet, each with its heading. */
export const FACETS = { partOfSpeech: 'Part of speech', topic: 'Topic' };

const SORTS: Record<string, SearchOptions['sort']> = { common: '-uses', az: 'headword', za: '-headword' };

/** Words alone, with none of the query language's operators. */
const PLAIN_WORDS = /^[\p{L}\p{N}' .,-]+$/u;
const OPERATOR = /(^| )(-|AND |OR |NOT )/;

export interface SearchRequest {
  query: string | Query;
  options: SearchOptions;
}

/** The search that the form's values ask for: `q`, `sort`, and the ticked values of each facet. */
export function requestOf(values: URLSearchParams): SearchRequest {
  const ticked = Object.keys(FACETS).filter((field) => values.has(field));
  return {
    query: queryOf(values.get('q') ?? ''),
    options: {
      prefix: true,
      operator: 'and',
      filter: ticked.map((field) => ({ [field]: values.getAll(field) })),
      sort: SORTS[values.get('sort') ?? ''],
    },
  };
}

/** The default ranking puts a word's own entries first. Among them, this puts its main meaning on top, and common before rare. */
function queryOf(text: string): string | Query {
  if (text.trim() === '') return q.matchAll();
  if (!PLAIN_WORDS.test(text) || OPERATOR.test(text)) return text;
  const lemma = text.trim().toLowerCase();
  const words = q.match(text, { prefix: !text.endsWith(' '), operator: 'and' });
  return q.boolean({
    must: [words],
    should: [
      q.constantScore(q.term('mainSenseOf', lemma), 10),
      q.fieldValue(q.matchAll(), 'uses', { modifier: 'log' }),
    ],
  });
}
