import type { TokenBuffer } from './token-buffer.js';

/** Turns text into terms, the same way in every runtime. */
export interface Analyzer {
  /** Stored in the index with `version`. An index opens only with that version, which may be a `previous` one. */
  readonly name: string;
  readonly version: number;
  /** The version before this one, for the indexes that it built. */
  readonly previous?: Analyzer;
  /** Whether every token is followed by a `SURFACE` token, as in analyzers that stem. */
  readonly stems: boolean;
  /** Replaces the contents of `tokens` with the tokens to index for `text`. */
  analyze(text: string, tokens: TokenBuffer): void;
  /** @internal Adds to `notes` what the index keeps of `text` beside its `tokens`: see notes.ts. */
  readonly annotate?: (text: string, tokens: TokenBuffer, notes: TokenBuffer) => void;
  /** @internal */
  readonly leeway?: Leeway;
  /** Reads query text, skipping tokens of more than `maxTokenLength` characters. */
  queryWords(text: string, maxTokenLength?: number): QueryWord[];
  /** Folds a prefix, a pattern's literal text or a range bound as terms are folded, with no splitting or stemming. */
  normalize(text: string): string;
}

/** A term to look up for query text. */
export interface QueryTerm {
  term: string;
  /** The form before stemming, where the analyzer stems. */
  surface?: string;
  /** Counted from the start of the query text, so that the terms of all its words, taken together, are its phrase. */
  position: number;
  span: number;
  /** A stop word: indexed like any other, and discounted in free text. */
  stop: boolean;
}

/** What a person would call one word of a query. A document has the word if it has one of `wholes`, or its `parts`. */
export interface QueryWord {
  /**
   * - `word`: one part. Its `wholes` are other ways to write it: `martas` for `Marta's`, `.net` for `.NET`.
   * - `compound`: parts such as those of `snake_case`.
   * - `run`: the bigrams of a script without spaces; it may be several words, so `minimumParts` of them are enough.
   * - `substring`: n-grams, which must all stand in order.
   */
  kind: 'word' | 'compound' | 'run' | 'substring';
  /** String indexes into the query text. */
  start: number;
  end: number;
  /** At least one, at rising positions. */
  parts: QueryTerm[];
  /** Terms that stand for all of the parts at once, the most exact first: `node.js`, then `nodejs`. */
  wholes: QueryTerm[];
  /** Terms that stand for some of the parts, such as `javascript` in `JavaScript-based`. They belong in its phrase. */
  variants?: QueryTerm[];
  minimumParts: number;
}

/**
 * The other ways in which a document may write what a person typed. All of it is worked out from the query, so it can
 * improve within a version, and serves the indexes of earlier ones.
 */
export interface Leeway {
  /** The same term in another script. These hold in phrases too. */
  equivalents(term: string): string[];
  /** Folded words that may stand for this one; or, if it is unfinished, that may start what it starts. */
  spellings(word: string, isUnfinished: boolean): string[];
  rewordings(text: string): Rewording[];
  /** What an unfinished word may become, if that is more than the words that start with it. */
  completions(word: string): WordPattern | undefined;
  /** The closed compounds that have this word as a part. */
  compounds(word: string, isUnfinished: boolean): WordPattern[];
}

/** Other text for a range of a query. Its words must stand together. */
export interface Rewording {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** Whether a document must have it with these very accents and symbols. */
  readonly needsNotes?: boolean;
  /** Whether it is a number or a code, which a document may have in groups of any size. */
  readonly isCode?: boolean;
  /** Whether to try it only if the index lacks what was typed. */
  readonly isLastResort?: boolean;
}

/** Some of the terms that start with `first`, with `last`, or with anything between. */
export interface WordPattern {
  readonly first: string;
  readonly last: string;
  has(term: string): boolean;
}
