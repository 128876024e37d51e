import { loadLanguages } from '../../analysis/registry.js';
import { ByteReader, equalBytes, memoryOf } from '../../base/bytes.js';
import { ArgumentError, CorruptIndexError, quote, UnsupportedFormatError } from '../../base/errors.js';
import { isBlob, kindOf } from '../../base/kinds.js';
import { decodeCommit, type SegmentInfo } from '../../codec/commit.js';
import { decodeDeletes } from '../../codec/deletes.js';
import { Schema } from '../../schema/schema.js';
import { verifyPage } from '../../store/pages.js';
import type { Task } from '../rebuild.js';
import type { IndexView, Segment, Storage } from '../segment.js';
import { copyPages } from '../segment-copy.js';
import { PIECE_BYTES, SIGNATURE } from './format.js';

/** Copies a snapshot's segments to `storage`, verifying every byte. They also go in `written`. Progress is in bytes. */
export async function readSnapshot(
  storage: Storage,
  source: unknown,
  written: Segment[],
  { pacer, onProgress }: Task,
): Promise<IndexView> {
  const input = new SnapshotInput(source);
  await input.checkSignature();
  const commit = decodeCommit({ generation: 0, bytes: await input.page(0) });
  await loadLanguages(commit.schema.fields);
  const schema = new Schema(commit.schema);
  schema.checkAnalyzers();

  const report = () => onProgress?.({ done: input.position, total: input.size });
  async function* pagesOf({ pages }: SegmentInfo) {
    for (let number = 0; number < pages; number++) {
      yield { bytes: await input.page(number) };
      if (pacer.isDue()) report();
    }
  }
  const segments: Segment[] = [];
  for (const info of commit.segments) {
    const segment = await copyPages(storage, info, pagesOf(info), pacer);
    written.push(segment);
    const deletes = info.deletes && new ByteReader(memoryOf(await input.page(0)));
    segments.push(deletes ? segment.without(decodeDeletes(deletes, info.documents)) : segment);
  }
  if (input.position < input.size) throw refusal('has bytes past its end');
  report();
  return { schema, segments };
}

/** Reads a Blob or bytes from start to end. */
class SnapshotInput {
  readonly size: number;
  position = 0;
  /** What has been read from `position` on. */
  private ahead: Uint8Array = new Uint8Array();

  constructor(private readonly source: unknown) {
    if (ArrayBuffer.isView(source)) this.ahead = new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
    else if (kindOf(source) === 'ArrayBuffer') this.ahead = new Uint8Array(source as ArrayBuffer);
    else if (!isBlob(source)) throw new ArgumentError(`load takes a Blob or bytes, not ${quote(source)}.`);
    this.size = isBlob(source) ? source.size : this.ahead.length;
  }

  async checkSignature(): Promise<void> {
    const found = await this.take(Math.min(SIGNATURE.length, this.size));
    if (equalBytes(found, SIGNATURE)) return;
    const version = SIGNATURE.length - 1;
    const isNewer =
      equalBytes(found.subarray(0, version), SIGNATURE.subarray(0, version)) && found[version] > SIGNATURE[version];
    throw isNewer ? new UnsupportedFormatError('This blob') : refusal('is not an index that toBlob() wrote');
  }

  /** The next block, which must be a sound page with this number. */
  async page(number: number): Promise<Uint8Array> {
    const page = await this.take(memoryOf(await this.take(4)).view.getUint32(0, true));
    try {
      verifyPage(memoryOf(page), number, '');
    } catch {
      throw refusal(`is damaged before byte ${this.position}`);
    }
    return page;
  }

  private async take(count: number): Promise<Uint8Array> {
    const { position } = this;
    if (position + count > this.size) throw refusal('is cut short, or damaged');
    if (count > this.ahead.length) {
      this.ahead = await bytesOf((this.source as Blob).slice(position, position + Math.max(count, PIECE_BYTES)));
    }
    const taken = this.ahead.subarray(0, count);
    this.ahead = this.ahead.subarray(count);
    this.position += count;
    return taken;
  }
}

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  if (blob.arrayBuffer) return new Uint8Array(await blob.arrayBuffer());
  // jsdom's Blob can only be read like this.
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(new Uint8Array(reader.result as ArrayBuffer));
    reader.onerror = () => reject(reader.error);
    reader.readAsArrayBuffer(blob);
  });
}

function refusal(problem: string): CorruptIndexError {
  return new CorruptIndexError(`The blob ${problem}. Nothing was loaded, and the index is as it was.`);
}
