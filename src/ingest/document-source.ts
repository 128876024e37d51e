import { quote } from '../base/errors.js';
import type { AnyDocument, DocumentId, SchemaDefinition } from '../schema/definition.js';
import { DocumentShaper, NEEDS_SAMPLE } from './document-shaper.js';
import { at } from './input-error.js';
import type { ShapeOptions } from './options.js';
import { placeOf, type RawRecord, type Records } from './raw-record.js';

/** A sample ends at whichever of these it reaches first. */
const SAMPLE_RECORDS = 50_000;
const SAMPLE_CHARACTERS = 8_000_000;
/** Repeated ids are looked for among this many, so that memory does not grow with the input. */
const REMEMBERED_IDS = 200_000;

/** Documents as they are read, for `index.add`. They can be iterated once. */
export interface DocumentSource extends AsyncIterable<AnyDocument> {
  /** The given fields, and those inferred from the first records. It grows if later records bring new ones. */
  readonly schema: SchemaDefinition;
  /** Releases the input of a source that will not be read to its end. */
  close(): Promise<void>;
}

/** Reads as many records as it takes to infer the schema. */
export async function sourceOf(records: Records, options: ShapeOptions): Promise<DocumentSource> {
  const source = new SampledSource(records[Symbol.asyncIterator](), options);
  try {
    if (!options.schema) await source.sample();
    return source;
  } catch (error) {
    await source.close();
    throw error;
  }
}

class SampledSource implements DocumentSource {
  private readonly shaper: DocumentShaper;
  /** Records that were read and not yet shaped are `queue[next..]`. */
  private queue: RawRecord[] = [];
  private next = 0;
  private isSampled = false;
  private readonly ids = new Set<DocumentId>();
  private repeats = 0;
  private firstRepeat = '';

  constructor(
    private readonly batches: AsyncIterator<readonly RawRecord[]>,
    private readonly options: ShapeOptions,
  ) {
    this.shaper = new DocumentShaper(options);
  }

  get schema(): SchemaDefinition {
    return this.shaper.schema.definition();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<AnyDocument> {
    try {
      while (this.next < this.queue.length || (await this.refill())) {
        const record = this.queue[this.next];
        const document = this.shaper.shape(record, this.isSampled);
        if (document === NEEDS_SAMPLE) {
          await this.sample();
          continue;
        }
        this.next++;
        if (!document) continue;
        this.remember(document.id, record);
        yield document;
      }
      const others = this.repeats > 1 ? ` So it is with ${this.repeats - 1} more.` : '';
      if (this.repeats > 0) this.options.onNotice?.(this.firstRepeat + others);
    } finally {
      await this.close();
    }
  }

  async close(): Promise<void> {
    await this.batches.return?.();
  }

  /** Reads ahead, and learns from all that is waiting. */
  async sample(): Promise<void> {
    this.queue = this.queue.slice(this.next);
    this.next = 0;
    for (let size = 0; this.queue.length < SAMPLE_RECORDS && size < SAMPLE_CHARACTERS; ) {
      const batch = await this.read();
      if (!batch) break;
      for (const record of batch) size += this.queue[this.queue.push(record) - 1].size;
    }
    await this.shaper.learn(this.queue);
    this.isSampled = true;
  }

  private async refill(): Promise<boolean> {
    const batch = await this.read();
    this.queue = batch?.slice() ?? [];
    this.next = 0;
    this.isSampled = false;
    return batch !== undefined;
  }

  /** The next batch that is not empty. */
  private async read(): Promise<readonly RawRecord[] | undefined> {
    for (;;) {
      this.options.signal?.throwIfAborted();
      const { done, value } = await this.batches.next();
      if (done || value.length > 0) return done ? undefined : value;
    }
  }

  private remember(id: DocumentId, record: RawRecord): void {
    if (this.ids.has(id)) {
      this.repeats++;
      this.firstRepeat ||= at(
        placeOf(record),
        `An earlier record has the id ${quote(id)} too, and this one replaces it.`,
      );
    } else if (this.ids.size < REMEMBERED_IDS) {
      this.ids.add(id);
    }
  }
}
