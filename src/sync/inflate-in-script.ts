import { Unzlib } from 'fflate/browser';
import { ByteWriter } from '../base/bytes.js';

/** Inflates to at most a thousand times as much, so the limit is never passed by far. */
const STEP_BYTES = 4096;

/** For the places that have no `DecompressionStream`. Throws if there are more than `limit` bytes. */
export function inflateInScript(bytes: Uint8Array, limit: number): Uint8Array {
  const inflated = new ByteWriter();
  const stream = new Unzlib((chunk) => inflated.append(chunk));
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    stream.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
    if (inflated.length > limit) throw new RangeError('Too long');
  }
  return inflated.view();
}
