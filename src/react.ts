import { useEffect, useState } from 'react';
import type { Index, Searchable } from './engine/api.js';
import type { Fixed } from './engine/infer.js';
import type { Query } from './query/query.js';
import type { SearchOptions } from './search/request.js';
import type { Hit, SearchResult } from './search/result.js';

/** An index, or several combined. Only an index tells of its commits. */
export type SearchSource<Doc, FieldName extends string> = Pick<Searchable<Doc, FieldName>, 'search'> &
  Partial<Pick<Index, 'subscribe'>>;

/** What `useSearch` gives. While a newer search runs, the last one's result stays, so that a list does not flicker. */
export interface SearchState<Doc> {
  /** Those of `result`, or none. */
  hits: Hit<Doc>[];
  result?: SearchResult<Doc>;
  /** Why the last search failed, or the index did not open. */
  error?: Error;
  /** Whether the answer to these very arguments is still to come. */
  isPending: boolean;
}

interface Answer<Doc> extends Omit<SearchState<Doc>, 'isPending'> {
  source?: unknown;
  request?: string;
}

/**
 * Searches whenever the query or the options change in value, and after each commit from any tab. A search that a newer
 * one replaces is aborted. `source` must stay the same object from render to render; until there is one, nothing runs.
 */
export function useSearch<Doc, FieldName extends string>(
  source: SearchSource<Doc, FieldName> | PromiseLike<SearchSource<Doc, FieldName>> | null | undefined,
  query: string | Query,
  options: Omit<SearchOptions<Fixed<FieldName>>, 'signal'> = {},
): SearchState<Doc> {
  const request = JSON.stringify([query, options], keepInfinity);
  const [answer, setAnswer] = useState<Answer<Doc>>({ hits: [] });

  // biome-ignore lint/correctness/useExhaustiveDependencies: `request` stands for what callers write anew at each render.
  useEffect(() => {
    if (!source) return;
    let controller = new AbortController();
    let unsubscribe: (() => void) | undefined;

    async function search() {
      controller.abort();
      controller = new AbortController();
      const { signal } = controller;
      try {
        const index = await (source as NonNullable<typeof source>);
        if (signal.aborted) return;
        unsubscribe ??= index.subscribe?.(search);
        const result = await index.search(query, { ...options, signal });
        if (!signal.aborted) setAnswer({ source, request, hits: result.hits, result });
      } catch (error) {
        if (!signal.aborted) setAnswer({ source, request, hits: [], error: error as Error });
      }
    }

    void search();
    return () => {
      controller.abort();
      unsubscribe?.();
    };
  }, [source, request]);

  const { hits, result, error } = answer;
  return { hits, result, error, isPending: answer.source !== source || answer.request !== request };
}

/** JSON would write it as `null`, which means something else in a filter. */
function keepInfinity(_key: string, value: unknown): unknown {
  return typeof value === 'number' && !Number.isFinite(value) ? [String(value)] : value;
}
