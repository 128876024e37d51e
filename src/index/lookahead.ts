import { remembered } from '../base/lazy.js';
import type { Limits } from '../base/limits.js';
import { DocumentChecker } from '../schema/document-checker.js';
import { isRecord } from '../schema/field-spec.js';
import { isScalar, kindOfValue, type ValueKind } from '../schema/inference.js';
import type { Schema } from '../schema/schema.js';
import { decodeDocument } from '../schema/stored-document.js';

type Documents = Iterable<unknown> | AsyncIterable<unknown>;

/** The look ends at whichever of these it reaches first. */
const MAX_DOCUMENTS = 1000;
const MAX_VALUES = 200_000;
/** A stream is held while it is looked at, and must not be read far ahead of its indexing. */
const MAX_HELD_CHARACTERS = 400_000;

/** A look at the first documents of one `add` with no schema, so that a new field's type does not hang on their order. */
export class Lookahead {
  /** Of each property that is no field yet. */
  readonly kinds = new Map<string, Set<ValueKind>>();
  private documents = 0;
  private values = 0;
  private characters = 0;
  /** What a stream has given so far. `undefined` once the look has ended. */
  private held: unknown[] | undefined = [];
  private checker: DocumentChecker | undefined;

  constructor(
    private readonly schema: Schema,
    private readonly limits: Limits,
  ) {}

  /** The same documents. By the time that the first one comes, `kinds` is complete. */
  over(documents: Documents): Documents {
    if (!Array.isArray(documents))
      return Symbol.iterator in documents ? this.stream(documents) : this.asyncStream(documents);
    for (let i = 0; i < documents.length && !this.isFull; i++) this.look(documents[i]);
    return documents;
  }

  private get isFull(): boolean {
    return this.documents >= MAX_DOCUMENTS || this.values >= MAX_VALUES;
  }

  /** If the source fails, what it gave before still comes first. */
  private *stream(documents: Iterable<unknown>): Generator<unknown> {
    try {
      for (const document of documents) yield* this.take(document);
    } finally {
      yield* this.release();
    }
  }

  private async *asyncStream(documents: AsyncIterable<unknown>): AsyncGenerator<unknown> {
    try {
      for await (const document of documents) {
        // To yield it would be to wait for it. A function cannot be stored, so this throws.
        if (typeof (document as { then?: unknown } | null)?.then === 'function') this.copyOf(document);
        for (const ready of this.take(document)) yield ready;
      }
    } finally {
      for (const ready of this.release()) yield ready;
    }
  }

  /** The documents that are now ready. */
  private take(document: unknown): unknown[] {
    if (!this.held) return [document];
    try {
      this.held.push(this.copyOf(document));
    } catch {
      // It is refused in its turn.
      return [...this.release(), document];
    }
    this.look(document);
    return this.isFull || this.characters >= MAX_HELD_CHARACTERS ? this.release() : [];
  }

  private release(): unknown[] {
    const { held = [] } = this;
    this.held = undefined;
    return held;
  }

  /** A source may give one object again and again, with other values. */
  private copyOf(document: unknown): unknown {
    this.checker ??= new DocumentChecker(this.schema, this.limits);
    return decodeDocument(this.checker.check(document).text);
  }

  private look(document: unknown): void {
    this.documents++;
    if (isRecord(document)) for (const key of Object.keys(document)) this.lookAt(document[key], key, 1);
  }

  /** The document is not yet checked, and may be huge or contain itself. */
  private lookAt(value: unknown, name: string, depth: number): void {
    this.values++;
    if (typeof value === 'string') this.characters += value.length;
    if (Array.isArray(value) || isRecord(value)) {
      if (depth >= this.limits.documentDepth) return;
      for (const key in value) {
        if (this.values >= MAX_VALUES) return;
        this.lookAt((value as Record<string, unknown>)[key], Array.isArray(value) ? name : `${name}.${key}`, depth + 1);
      }
    } else if (isScalar(value) && !this.schema.fields.has(name)) {
      const kind = kindOfValue(name, value);
      if (kind) remembered(this.kinds, name, () => new Set<ValueKind>()).add(kind);
    }
  }
}
