import type { FieldBoosts } from './query.js';

/** How query text is read. */
export interface ParseOptions {
  /**
   * - `'lenient'` (the default): Lucene's operators work, no text is an error, and ranking is Quern's own.
   * - `'plain'`: the same ranking, and every character is text.
   * - `'lucene'`: Lucene's classic grammar, matches and scores. Bad syntax throws a `QuerySyntaxError`.
   */
  syntax?: 'lenient' | 'plain' | 'lucene';
  /** Where words with no field are looked for. Default: all text fields. */
  fields?: FieldBoosts;
  /** What a space means. Default: `'or'`. */
  operator?: 'or' | 'and';
  /** Treat the last word as unfinished, for search as you type. */
  prefix?: boolean;
  /** Match a word that the index lacks to its near neighbours. Default: true, but never under `'lucene'`. */
  typos?: boolean;
  allowLeadingWildcard?: boolean;
}

/** A stretch of query text that lenient syntax read as something other than Lucene would. */
export interface Reinterpretation {
  kind: string;
  /** String indexes into the query text. */
  start: number;
  end: number;
  message: string;
}
