import type { Searchable } from '../engine/api.js';
import type { Hit } from '../search/result.js';

/** What the element asks of an index. Written as methods, it is met by an index of any schema. */
export interface SearchSource {
  search(...request: Parameters<Searchable<unknown, never>['search']>): ReturnType<Searchable<unknown>['search']>;
  suggest(...request: Parameters<Searchable<unknown, never>['suggest']>): ReturnType<Searchable['suggest']>;
}

/** The `detail` of a `quern-select` event. */
export interface SelectDetail {
  hit: Hit;
  /** Where the result leads. Absent if its document has no http(s) `url`. */
  url?: string;
}

/** The members that pages and the browser call. Since a type declares them, the standalone build keeps their names. */
export interface SearchElement {
  index?: SearchSource | Promise<SearchSource>;
  show(query?: string): void;
  connectedCallback(): void;
  disconnectedCallback(): void;
  attributeChangedCallback(name: string): void;
}

/** The same, of its class. */
export interface SearchElementClass {
  observedAttributes: string[];
  new (): SearchElement;
}

declare global {
  interface GlobalEventHandlersEventMap {
    'quern-select': CustomEvent<SelectDetail>;
  }
}
