import type { Analyzer } from '../../analysis/analyzer.js';
import { SURFACE, TokenBuffer } from '../../analysis/token-buffer.js';
import { partitionPoint } from '../../base/arrays.js';
import { ArgumentError, quote } from '../../base/errors.js';
import { remembered } from '../../base/lazy.js';
import { checkOptions, countOption, namesOption } from '../../base/options.js';
import { Occurrences } from '../../codec/positions-reader.js';
import type { AnyDocument } from '../../schema/definition.js';
import type { Field } from '../../schema/field.js';
import { valuesAt } from '../../schema/stored-document.js';
import type { Corpus } from '../corpus.js';
import type { HighlightOptions } from '../request.js';
import type { Fragment } from '../result.js';
import { bestPassages, type Mark, toFragment } from './fragments.js';
import type { MarkableText, Marker } from './marker.js';

/** A long text is read in pieces of about this size, each overlapping the last so that no phrase is cut. */
const PIECE_LENGTH = 64 * 1024;
const PIECE_OVERLAP = 1024;
/** No further piece is read once this many matches are there to choose fragments from. */
const ENOUGH_MARKS = 200;

/** Shows where a query matches a stored document, by analysing its text again: the index keeps no offsets. */
export class Highlighter {
  private readonly markers = new Map<Field, Marker[]>();
  private readonly tokens: TokenBuffer;
  private readonly size: number;
  private readonly count: number;
  private readonly tag: string;

  constructor(
    private readonly corpus: Corpus,
    markers: readonly Marker[],
    options: HighlightOptions,
  ) {
    checkOptions('highlight', options);
    const { fields, whole, tag = 'mark' } = options;
    if (!/^[a-z][a-z\d-]*$/i.test(tag)) {
      throw new ArgumentError(`highlight.tag must be the name of an element, such as 'mark', not ${quote(tag)}.`);
    }
    this.tag = tag;
    this.size = whole ? Infinity : countOption('highlight.fragmentSize', options.fragmentSize, 160, 1);
    this.count = countOption('highlight.fragments', options.fragments, whole ? Infinity : 3, 1);
    this.tokens = new TokenBuffer(corpus.limits.tokenLength);
    const wanted = fields && namesOption('highlight.fields', fields).map((name) => corpus.field(name));
    corpus.checkStored(fields ?? [], 'highlighted');
    for (const marker of markers) {
      const field = corpus.schema.field(marker.field) as Field;
      if (!wanted || wanted.includes(corpus.schema.field(field.variant?.of ?? field.name)))
        remembered(this.markers, field, (): Marker[] => []).push(marker);
    }
  }

  highlight(document: AnyDocument): Record<string, Fragment[]> {
    const entries: [string, Fragment[]][] = [];
    for (const [field, markers] of this.markers) {
      const name = field.variant?.of ?? field.name;
      if ((this.corpus.schema.variantOf(name, document.lang)?.name ?? name) !== field.name) continue;
      const passages = valuesAt(document, name).flatMap((value, valueIndex) => {
        const text = typeof value === 'object' ? '' : String(value);
        const found = bestPassages(text, this.marksIn(text, field, markers), this.size, this.count);
        return found.map((passage) => ({ ...passage, text, valueIndex }));
      });
      const best = passages.sort((a, b) => b.worth - a.worth).slice(0, this.count);
      if (best.length > 0) entries.push([name, best.map((passage) => toFragment(passage, this.tag))]);
    }
    return Object.fromEntries(entries);
  }

  private marksIn(text: string, field: Field, markers: readonly Marker[]): Mark[] {
    const marks: Mark[] = [];
    const spaceAfter = (from: number) => from + Math.max(text.slice(from, from + PIECE_OVERLAP / 2).search(/\s/), 0);
    for (let start = 0, end = 0; end < text.length; start = spaceAfter(end - PIECE_OVERLAP)) {
      if (marks.length >= ENOUGH_MARKS && this.size < Infinity) break;
      end = start + PIECE_LENGTH < text.length ? spaceAfter(start + PIECE_LENGTH) : text.length;
      const markable = new AnalyzedText(text.slice(start, end), field.analyzer, this.tokens, start, marks);
      for (const marker of markers) {
        markable.marker = marker;
        marker.apply(markable);
      }
    }
    return marks;
  }
}

class AnalyzedText implements MarkableText {
  /** The one that is being applied. */
  marker!: Marker;
  /** The tokens of each term, and of each form before stemming. */
  private readonly stems = new Map<string, number[]>();
  private readonly surfaces: Map<string, number[]>;
  private notes: TokenBuffer | undefined;

  constructor(
    private readonly text: string,
    private readonly analyzer: Analyzer,
    private readonly tokens: TokenBuffer,
    private readonly offset: number,
    private readonly marks: Mark[],
  ) {
    analyzer.analyze(text, tokens);
    this.surfaces = analyzer.stems ? new Map() : this.stems;
    for (let token = 0; token < tokens.count; token++) {
      const byTerm = tokens.flags[token] & SURFACE ? this.surfaces : this.stems;
      const term = tokens.term(token);
      const earlier = byTerm.get(term);
      if (earlier) earlier.push(token);
      else byTerm.set(term, [token]);
    }
  }

  terms(surface: boolean): Iterable<string> {
    return (surface ? this.surfaces : this.stems).keys();
  }

  occurrences(term: string): Occurrences {
    const { positions, spans } = this.tokens;
    const found = new Occurrences();
    for (const token of this.stems.get(term) ?? []) found.push(positions[token], positions[token] + spans[token]);
    return found;
  }

  markNotes(test: (note: string) => boolean): void {
    const { offset, marker } = this;
    if (!this.notes) {
      this.notes = new TokenBuffer(this.tokens.maxTokenLength);
      this.analyzer.annotate?.(this.text, this.tokens, this.notes);
    }
    const { count, starts, ends } = this.notes;
    for (let note = 0; note < count; note++) {
      if (test(this.notes.term(note)))
        this.marks.push({ start: offset + starts[note], end: offset + ends[note], marker });
    }
  }

  mark(term: string, surface: boolean, from = 0, to = Infinity): void {
    const { tokens, offset, marker } = this;
    const found = (surface ? this.surfaces : this.stems).get(term) ?? [];
    let i = partitionPoint(0, found.length, (at) => tokens.positions[found[at]] >= from);
    for (; i < found.length && tokens.positions[found[i]] < to; i++) {
      if (tokens.positions[found[i]] + tokens.spans[found[i]] > to) continue;
      this.marks.push({ start: offset + tokens.starts[found[i]], end: offset + tokens.ends[found[i]], marker });
    }
  }
}
