import type { IndexReader } from '../index/index-reader.js';
import { jointSchema } from '../search/corpus.js';
import { Searcher } from '../search/searcher.js';
import { abortable } from './abortable.js';
import type { Searchable } from './api.js';
import type { Engine } from './engine.js';

/** Searches the engines as one index. The first gives the limits, synonyms and similarity. */
export function combineEngines(engines: readonly Engine[]): Searchable {
  let last: { readers: IndexReader[]; searcher: Searcher } | undefined;
  const searcherOf = (readers: IndexReader[]): Searcher => {
    if (!last?.readers.every((reader, i) => reader === readers[i])) {
      last = { readers, searcher: new Searcher(readers, engines[0]?.options ?? {}, jointSchema(readers)) };
    }
    return (last as { searcher: Searcher }).searcher;
  };
  const ask = <T>(question: (searcher: Searcher) => Promise<T>, signal?: AbortSignal): Promise<T> => {
    const withReaders = async (readers: IndexReader[]): Promise<T> =>
      readers.length === engines.length
        ? question(searcherOf(readers))
        : engines[readers.length].read((reader) => withReaders([...readers, reader]));
    return abortable(signal, () => withReaders([]));
  };
  return {
    search: (query, options) => ask((searcher) => searcher.search(query, options), options?.signal),
    suggest: (text, options) => ask((searcher) => searcher.suggest(text, options), options?.signal),
    explain: (query, id, options) => ask((searcher) => searcher.explain(query, id, options), options?.signal),
    get: (id) => ask((searcher) => searcher.get(id)),
  };
}
