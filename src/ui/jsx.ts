import type { SearchSource, SelectDetail } from './api.js';

/** The attributes and properties of `<quern-search>`, for a framework's JSX. */
export interface SearchAttributes {
  mode?: 'inline' | 'dialog';
  src?: string;
  root?: string;
  limit?: number | string;
  filter?: string;
  facets?: string;
  sort?: string;
  highlight?: boolean;
  'all-languages'?: boolean;
  'no-shortcuts'?: boolean;
  index?: SearchSource | Promise<SearchSource>;
  'onquern-select'?: (event: CustomEvent<SelectDetail>) => void;
  /** Those of any element, which each framework names in its own way. */
  [attribute: string]: unknown;
}
