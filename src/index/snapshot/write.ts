import { sumOf } from '../../base/arrays.js';
import { ByteWriter } from '../../base/bytes.js';
import { encodeCommit } from '../../codec/commit.js';
import { encodeDeletes } from '../../codec/deletes.js';
import { sealPage } from '../../store/pages.js';
import type { Task } from '../rebuild.js';
import type { IndexView } from '../segment.js';
import { PIECE_BYTES, SIGNATURE } from './format.js';

/** Progress is in bytes. */
export async function writeSnapshot({ schema, segments }: IndexView, { pacer, onProgress }: Task): Promise<Blob> {
  const pieces: Blob[] = [];
  const piece = new ByteWriter();
  const endPiece = () => {
    pieces.push(new Blob([piece.view() as BlobPart]));
    piece.length = 0;
  };
  const addBlock = (bytes: Uint8Array) => {
    piece.uint32(bytes.length);
    piece.append(bytes);
    if (piece.length >= PIECE_BYTES) endPiece();
  };

  const infos = segments.map(({ info }) => info);
  const total = sumOf(infos, ({ bytes }) => bytes);
  let done = 0;
  piece.append(SIGNATURE);
  addBlock(encodeCommit({ generation: 0, schema: schema.stored, segments: infos }).bytes);
  for (const { reader, deleted } of segments) {
    for await (const { bytes } of reader.file.scan(reader.info.pages)) {
      addBlock(bytes);
      done += bytes.length;
      if (!pacer.isDue(bytes.length)) continue;
      onProgress?.({ done, total });
      await pacer.pause();
    }
    if (deleted) addBlock(sealPage(encodeDeletes(deleted), 0).page);
  }
  endPiece();
  onProgress?.({ done, total });
  return new Blob(pieces, { type: 'application/octet-stream' });
}
