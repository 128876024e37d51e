import type { Pacer } from '../base/pacer.js';
import { SegmentWriter } from '../codec/segment-writer.js';
import { PageWriter } from '../store/page-writer.js';
import { Segment, type Storage } from './segment.js';

/** Writes a new segment. The caller releases it, which removes it unless a commit has adopted it. */
export async function writeSegment(
  storage: Storage,
  pacer: Pacer,
  documents: number,
  fill: (writer: SegmentWriter) => Promise<void>,
): Promise<Segment> {
  const file = await PageWriter.write(storage, pacer, async (pages) => {
    const writer = new SegmentWriter(pages, documents);
    await fill(writer);
    return writer.finish();
  });
  return Segment.adopt(file, documents, file.result);
}
