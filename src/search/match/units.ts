import type { Analyzer, QueryWord } from '../../analysis/analyzer.js';
import { whitespaceAnalyzer } from '../../analysis/simple.js';
import { TokenBuffer } from '../../analysis/token-buffer.js';
import { sumOf } from '../../base/arrays.js';
import { remembered } from '../../base/lazy.js';
import { type Limits, limitError } from '../../base/limits.js';
import type { SearchedField } from './fields.js';

/** A compound or a run of characters is one word to whoever types it, but may have any number of parts. */
const PARTS_PER_CLAUSE = 4;

/** A word as one field's analyzer reads it. */
export interface FieldWord extends SearchedField {
  readonly word: QueryWord;
  /** The position of the next word, or the one after the text's last. */
  readonly next: number;
}

/** One word, in all the fields that split it alike. Those can be scored as one. */
export type Word = readonly FieldWord[];

/** A stretch of query text that no analyzer's word crosses the edges of. Mostly it is one word, split one way. */
export interface Unit {
  readonly start: number;
  end: number;
  /** Its words, for each of the ways in which analyzers split the text. */
  readonly ways: Map<string, Word[]>;
}

export function unitsOf(text: string, fields: readonly SearchedField[], limits: Limits): Unit[] {
  const byAnalyzer = new Map<Analyzer, { words: QueryWord[]; shape: string; extent: number }>();
  const byShape = new Map<string, FieldWord[][]>();
  for (const searched of fields) {
    // A keyword is not split, but text that names several is.
    const analyzer = searched.field.type === 'text' ? searched.field.analyzer : whitespaceAnalyzer;
    const { words, shape, extent } = remembered(byAnalyzer, analyzer, () => {
      const words = analyzer.queryWords(text, limits.tokenLength);
      const clauses = Math.max(words.length, sumOf(words, ({ parts }) => parts.length) / PARTS_PER_CLAUSE);
      if (clauses > limits.queryClauses) throw limitError(limits, 'queryClauses', 'The query has too many words');
      const shape = words.map(({ start, end, kind, parts }) => [start, end, kind, parts.length]).join();
      return { words, shape, extent: extentOf(analyzer, text) };
    });
    const alike = remembered(byShape, shape, () => words.map((): FieldWord[] => []));
    for (const [i, word] of words.entries()) {
      alike[i].push({ ...searched, word, next: words[i + 1]?.parts[0].position ?? extent });
    }
  }
  const all = [...byShape].flatMap(([shape, words]) => words.map((word) => ({ shape, word })));
  const units: Unit[] = [];
  for (const { shape, word } of all.sort((a, b) => a.word[0].word.start - b.word[0].word.start)) {
    const { start, end } = word[0].word;
    if (start >= (units.at(-1)?.end ?? 0)) units.push({ start, end, ways: new Map() });
    const unit = units[units.length - 1];
    unit.end = Math.max(unit.end, end);
    remembered(unit.ways, shape, (): Word[] => []).push(word);
  }
  return units;
}

/** Analysing never waits, so all searches can share it. */
const tokens = new TokenBuffer();

/** How many positions the text would take as a document's value. */
export function extentOf(analyzer: Analyzer, text: string): number {
  analyzer.analyze(text, tokens);
  return tokens.count === 0 ? 0 : tokens.positions[tokens.count - 1] + 1;
}
