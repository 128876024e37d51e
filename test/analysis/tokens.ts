import { type Analyzer, findAnalyzer, type QueryTerm, SURFACE, TokenBuffer } from '../../src/analysis/public.js';

export interface IndexedToken {
  term: string;
  position: number;
  span: number;
  start: number;
  end: number;
  isSurface: boolean;
}

export function builtIn(name: string): Analyzer {
  const analyzer = findAnalyzer(name);
  if (!analyzer) throw new Error(`There is no analyzer ${name}.`);
  return analyzer;
}

export function tokensOf(analyzer: Analyzer, text: string, maxTokenLength?: number): IndexedToken[] {
  const buffer = new TokenBuffer(maxTokenLength);
  analyzer.analyze(text, buffer);
  return Array.from({ length: buffer.count }, (_, token) => ({
    term: buffer.term(token),
    position: buffer.positions[token],
    span: buffer.spans[token],
    start: buffer.starts[token],
    end: buffer.ends[token],
    isSurface: buffer.flags[token] === SURFACE,
  }));
}

/** What the index keeps of `text` beside its tokens, with `=`, `/` and `-` for the bytes that start each kind. */
export function notesOf(analyzer: Analyzer, text: string): string[] {
  const [tokens, notes] = [new TokenBuffer(), new TokenBuffer()];
  analyzer.analyze(text, tokens);
  analyzer.annotate?.(text, tokens, notes);
  const terms = Array.from({ length: notes.count }, (_, note) => notes.term(note));
  return terms.map((term) => '=/-'[term.charCodeAt(0) - 2] + term.slice(1));
}

/** The indexed terms in the notation of docs/analysis.md: `learn [java javascript×2] script`. */
export function show(analyzer: Analyzer, text: string): string {
  const positions = new Map<number, string[]>();
  for (const { term, position, span, isSurface } of tokensOf(analyzer, text)) {
    if (!isSurface) positions.set(position, [...(positions.get(position) ?? []), span > 1 ? `${term}×${span}` : term]);
  }
  return [...positions.values()].map((terms) => (terms.length > 1 ? `[${terms.join(' ')}]` : terms[0])).join(' ');
}

export function phraseOf(analyzer: Analyzer, query: string): QueryTerm[] {
  return analyzer.queryWords(query).flatMap(({ parts, wholes, variants = [] }) => [...parts, ...wholes, ...variants]);
}

/** Whether `text` has `query` as a phrase: a path through the query's terms is also a path through the text's. */
export function hasPhrase(analyzer: Analyzer, text: string, query: string): boolean {
  const tokens = tokensOf(analyzer, text).filter((token) => !token.isSurface);
  const phrase = phraseOf(analyzer, query);
  if (phrase.length === 0) return false;
  const end = Math.max(...phrase.map(({ position, span }) => position + span));
  const continues = (from: number, at: number): boolean => {
    if (from === end) return true;
    const choices = phrase.filter(({ position }) => position === from);
    if (choices.length === 0) return continues(from + 1, at + 1);
    return choices.some(({ term, span }) =>
      tokens.some((token) => token.position === at && token.term === term && continues(from + span, at + token.span)),
    );
  };
  return tokens.some((token) => continues(phrase[0].position, token.position));
}
