/**
 * How a term scores: `idf × saturate(frequency × lengthWeight)`. Where free text is searched in several fields, their
 * weighted frequencies are added before they saturate. Skipping relies on the directions stated here.
 */
export interface Similarity {
  /** How telling a term is, given how many of the documents with its field have it. Zero or more. */
  idf(documentsWithTerm: number, documents: number): number;
  /** What one occurrence counts for in a field of this length. Above zero, and it must not rise with `length`. */
  lengthWeight(length: number, meanLength: number): number;
  /** Zero or more, and it must not fall as `frequency` rises. */
  saturate(frequency: number): number;
}

/** BM25 as Lucene has it. `k1` is how slowly repeats lose their worth; `b`, from 0 to 1, how much length matters. */
export class BM25Similarity implements Similarity {
  constructor(
    readonly k1 = 1.2,
    readonly b = 0.75,
  ) {}

  idf(documentsWithTerm: number, documents: number): number {
    return Math.log(1 + (documents - documentsWithTerm + 0.5) / (documentsWithTerm + 0.5));
  }

  lengthWeight(length: number, meanLength: number): number {
    return 1 / (1 - this.b + (this.b * length) / meanLength);
  }

  saturate(frequency: number): number {
    return frequency / (frequency + this.k1);
  }
}
