/** A token as tokenizers and filters pass it on. */
export interface Token {
  term: string;
  /** Where it came from, as string indexes into the text. */
  start: number;
  end: number;
  /** Counts from 0 and never decreases. Tokens that share a position are alternatives, the main one first. */
  position: number;
  /** How many positions it covers. Default: 1. */
  span?: number;
  /** The term before stemming. */
  surface?: string;
  /** A stop word, which free-text queries discount. */
  stop?: boolean;
  /** Marks a gram of query text: touching grams of a `run` should mostly match, and those of a `substring` all must. */
  gram?: 'run' | 'substring';
}

/** What a tokenizer or a filter is told of the text. */
export interface AnalysisContext {
  /** Whether the text is a query's, not a document's. */
  forQuery: boolean;
  /** Tokens that have more characters than this after the last filter are dropped. */
  maxTokenLength: number;
}

/** What a tokenizer or a filter tells the analyzer about itself. */
interface StageTraits {
  /** What the stage does to every term, so that prefixes, patterns and range bounds are treated alike. */
  normalize?: (text: string) => string;
  /** Whether the stage sets `surface`. */
  stems?: boolean;
}

/** Splits text into tokens. */
export type Tokenizer = ((text: string, context: AnalysisContext) => Iterable<Token>) & StageTraits;

/** Changes, adds or drops tokens. A generator function is the easiest way to write one. */
export type TokenFilter = ((tokens: Iterable<Token>, context: AnalysisContext) => Iterable<Token>) & StageTraits;
