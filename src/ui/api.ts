import type { SearchOptions, SuggestOptions } from '../search/request.js';
import type { Hit, SearchResult, Suggestions } from '../search/result.js';

/** What the element asks of an index. An index of any schema will do, or several combined. */
export interface SearchSource {
  search(text: string, options: SearchOptions<never>): Promise<SearchResult<unknown>>;
  suggest(text: string, options: SuggestOptions<never>): Promise<Suggestions>;
}

/** The `detail` of a `quern-select` event. */
export interface SelectDetail {
  hit: Hit;
  /** Where the result leads. Absent if its document has no http(s) `url`. */
  url?: string;
}

/** The members that pages and the browser call. */
export interface SearchElement {
  index?: SearchSource | Promise<SearchSource>;
  show(query?: string): void;
  connectedCallback(): void;
  disconnectedCallback(): void;
  attributeChangedCallback(name: string): void;
}

declare global {
  interface GlobalEventHandlersEventMap {
    'quern-select': CustomEvent<SelectDetail>;
  }
}
