import { encodeUtf8 } from '../../base/utf8.js';

/*
 * Snapshot = Signature Block(commit) (Block(page)+ Block(deletes)?)*      for each segment of the commit, in order
 * Block    = Uint32(bytes) bytes
 *
 * A whole index as one file. Every block is a sealed page, and the commit's generation is 0.
 */

/** Its last byte is the version of this layout. */
export const SIGNATURE = encodeUtf8('quern-index\n\x01');

/** Snapshots are read and written in pieces of about this size, so that one need not fit in memory. */
export const PIECE_BYTES = 4 * 1024 * 1024;
