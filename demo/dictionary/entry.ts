import type { SchemaDefinition } from 'quern-search';

/** One meaning, and the words that have it. */
export type Entry = {
  id: string;
  words: string[];
  definition: string;
  examples: string[];
  partOfSpeech: string;
  topic?: string;
  /** The first of the words, in lower case, to sort by. */
  headword: string;
  /** The words, in lower case, whose commonest meaning this is. */
  mainSenseOf: string[];
  /** How often this meaning occurs in WordNet's sample of English text. */
  uses: number;
};

/** The same for the index that the build publishes and the one that a browser builds. */
export const SCHEMA = {
  words: { type: 'text', analyzer: 'english', boost: 3, suggest: { weight: 'uses' } },
  definition: { type: 'text', analyzer: 'english' },
  examples: { type: 'text', analyzer: 'english', boost: 0.3 },
  partOfSpeech: 'keyword',
  topic: 'keyword',
  headword: 'keyword',
  mainSenseOf: 'keyword',
  uses: 'number',
} as const satisfies SchemaDefinition;

/** What the build wrote into `wordnet/`. */
export interface Catalog {
  entries: number;
  /** JSON arrays of entries. */
  files: string[];
  publishedBytes: number;
}
