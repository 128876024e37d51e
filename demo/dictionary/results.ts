import type { Index, SearchResult } from 'quern-search';
import { byId, fill } from '../shared/dom.js';
import { formatCount, formatTimeSince } from '../shared/format.js';
import { reporting } from '../shared/problems.js';
import { entryView } from './entry-view.js';
import { showFacets } from './facets.js';
import { FACETS, requestOf } from './request.js';

const PAGE = { limit: 15, highlight: { whole: true, fragments: 30 } };
const FACET_OPTIONS = Object.fromEntries(Object.keys(FACETS).map((field) => [field, { multiSelect: true, limit: 8 }]));

const list = byId('hits');
const more = byId<HTMLButtonElement>('more');

/** Searches as the form's values ask, and shows the first page of hits, with their facets. */
export async function showResults(index: Index, values: URLSearchParams, signal: AbortSignal): Promise<SearchResult> {
  const { query, options } = requestOf(values);

  const append = ({ hits, cursor }: SearchResult) => {
    list.append(...hits.map((hit) => entryView(hit, () => index.explain(query, hit.id, options))));
    more.hidden = !cursor;
    more.onclick = () =>
      reporting(byId('problem'), async () => {
        more.onclick = null;
        append(await index.search(query, { ...options, ...PAGE, after: cursor, signal }));
      });
  };

  const started = performance.now();
  const result = await index.search(query, { ...options, ...PAGE, facets: FACET_OPTIONS, count: 'exact', signal });
  byId('summary').textContent =
    result.total > 0
      ? `${formatCount(result.total, 'entry', 'entries')} in ${formatTimeSince(started)}`
      : 'No entries match. Try fewer words, or fewer filters.';
  showFacets(result.facets ?? {}, values);
  fill(list);
  append(result);
  return result;
}
