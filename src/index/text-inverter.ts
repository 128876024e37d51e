import { SURFACE, TokenBuffer } from '../analysis/token-buffer.js';
import { grown } from '../base/arrays.js';
import { encodeUtf8 } from '../base/utf8.js';
import { encodeLength } from '../codec/lengths.js';
import { BOUNDARY_TERMS, type Slot, VALUE_GAP } from '../codec/posting-list.js';
import type { SegmentWriter } from '../codec/segment-writer.js';
import type { Field } from '../schema/field.js';
import { InvertedBuffer } from './inverted-buffer.js';

const SENTENCE = encodeUtf8(BOUNDARY_TERMS.sentence);
const PARAGRAPH = encodeUtf8(BOUNDARY_TERMS.paragraph);

/** Tested on the text between two words. A full stop with no space after it is part of a number or a name. */
const PARAGRAPH_BREAK = /\n[^\S\n]*\n|\r\r|\u2029/;
const SENTENCE_END = /[.!?…]["'’”»)\]]*\s|[。！？।؟]/;

/** One text field: its slots, its lengths so far, and where the document being added has got to. */
class FieldState {
  lengthCodes = new Uint8Array(16);
  doc = -1;
  length = 0;
  nextPosition = 0;

  /** If the analyzer stems, `slot + 1` has the surface forms. */
  constructor(readonly slot: number) {}
}

/** Analyses the text fields of a segment's documents, and inverts them into one dictionary. */
export class TextInverter {
  private readonly postings = new InvertedBuffer();
  private readonly slots: Slot[] = [];
  private readonly fields = new Map<string, FieldState>();
  private readonly tokens: TokenBuffer;
  private termIds = new Int32Array(128);

  constructor(maxTokenLength: number) {
    this.tokens = new TokenBuffer(maxTokenLength);
  }

  bytesUsed(documents: number): number {
    return this.postings.bytesUsed + this.fields.size * documents;
  }

  /** Call it for each value of the field, in order. */
  add(doc: number, field: Field, text: string): void {
    const { tokens, postings } = this;
    field.analyzer.analyze(text, tokens);
    const { count, bytes, termOffsets, positions, spans, flags } = tokens;
    if (count === 0) return;
    const state = this.fields.get(field.name) ?? this.startField(field);
    if (state.doc !== doc) {
      state.doc = doc;
      state.length = 0;
      state.nextPosition = 0;
    }
    const { slot, nextPosition: base } = state;
    const keepsPositions = field.positions;
    if (count > this.termIds.length) this.termIds = grown(this.termIds, count);
    const { termIds } = this;
    for (let i = 0; i < count; i++) termIds[i] = slot + (flags[i] & SURFACE);
    postings.findAll(bytes, termOffsets, count, termIds);
    let length = state.length;
    for (let i = 0; i < count; i++) {
      const surface = flags[i] & SURFACE;
      const positioned = keepsPositions && surface === 0;
      const position = positioned ? base + positions[i] : 0;
      postings.addOccurrence(termIds[i], doc, position, positioned ? spans[i] : 1);
      length += 1 - surface;
    }
    if (field.boundaries) this.addBoundaries(doc, slot, base, text);
    state.length = length;
    state.nextPosition = base + positions[count - 1] + 1 + VALUE_GAP;
    if (doc >= state.lengthCodes.length) state.lengthCodes = grown(state.lengthCodes, doc + 1);
    state.lengthCodes[doc] = encodeLength(length);
  }

  writeTo(segment: SegmentWriter): Promise<void> {
    const { documents } = segment;
    const lengths = new Map<string, Uint8Array>();
    for (const [name, state] of this.fields)
      lengths.set(name, grown(state.lengthCodes, documents).subarray(0, documents));
    return segment.writeWords(this.slots, lengths, this.postings.source(this.slots));
  }

  private startField({ name, positions, analyzer }: Field): FieldState {
    const state = new FieldState(this.slots.length);
    this.slots.push({ field: name, surface: false, positions });
    if (analyzer.stems) this.slots.push({ field: name, surface: true, positions: false });
    this.fields.set(name, state);
    return state;
  }

  private addBoundaries(doc: number, slot: number, base: number, text: string): void {
    const { count, positions, starts, ends } = this.tokens;
    const mark = (term: Uint8Array, token: number) => this.postings.add(term, slot, doc, base + positions[token]);
    for (let i = 0, covered = 0; i < count; covered = Math.max(covered, ends[i++])) {
      if (i > 0 && starts[i] <= covered) continue;
      const gap = text.slice(covered, starts[i]);
      const startsParagraph = i === 0 || PARAGRAPH_BREAK.test(gap);
      if (startsParagraph) mark(PARAGRAPH, i);
      if (startsParagraph || SENTENCE_END.test(gap)) mark(SENTENCE, i);
    }
  }
}
