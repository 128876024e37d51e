import { grown, IntList } from '../base/arrays.js';
import type { SegmentWriter } from '../codec/segment-writer.js';

/** The values of one number, date or boolean field on their way into a segment. */
export class NumberPairs {
  private readonly docs = new IntList();
  private values = new Float64Array(16);

  get bytesUsed(): number {
    return 12 * this.docs.length;
  }

  /** Documents never fall. */
  add(doc: number, value: number): void {
    this.values = grown(this.values, this.docs.length + 1);
    this.values[this.docs.length] = value;
    this.docs.push(doc);
  }

  writeTo(segment: SegmentWriter, field: string): Promise<void> {
    return segment.writeNumbers(field, this.docs.view(), this.values.subarray(0, this.docs.length));
  }
}
