import type { Memory } from '../base/bytes.js';
import type { Pacer } from '../base/pacer.js';
import type { SegmentInfo } from '../codec/commit.js';
import { misnamedFile } from '../store/missing.js';
import { PageWriter } from '../store/page-writer.js';
import { CHECKSUM_BYTES } from '../store/pages.js';
import { Segment, type Storage } from './segment.js';
import { mergeSegments } from './segment-merger.js';

/** Writes the live documents of another index's segment to `storage`: page for page, if none is deleted. */
export async function copySegment(storage: Storage, segment: Segment, pacer: Pacer): Promise<Segment> {
  if (segment.deleted) return (await mergeSegments(storage, [segment], undefined, { pacer })).merged;
  const { info, file } = segment.reader;
  return copyPages(storage, info, file.scan(info.pages), pacer);
}

/** Writes a segment from its pages, and refuses them unless they make its name. It has no deletes. */
export async function copyPages(
  storage: Storage,
  info: SegmentInfo,
  pages: AsyncIterable<Pick<Memory, 'bytes'>>,
  pacer: Pacer,
): Promise<Segment> {
  const copy = await PageWriter.write(storage, pacer, async (writer) => {
    const stream = writer.stream();
    for await (const page of pages) {
      stream.add(page.bytes.subarray(0, -CHECKSUM_BYTES));
      stream.endPage();
      if (writer.isDue()) await writer.pause();
    }
  });
  if (copy.info.name === info.name) return Segment.adopt(copy, info.documents, info.header);
  await copy.cached.close();
  throw misnamedFile(info.name);
}
