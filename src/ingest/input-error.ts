import { QuernError } from '../base/errors.js';

/** Where in the input something is. */
export interface Place {
  /** A path as it was given, an address, or `stdin`. */
  readonly file: string;
  /** From 1. */
  readonly line?: number;
}

/** Input that cannot be read: one record (`BAD_RECORD`), or a file or site as a whole (`BAD_INPUT`). */
export class InputError extends QuernError<'BAD_RECORD' | 'BAD_INPUT'> {
  override name = 'InputError';
  readonly file: string;
  readonly line?: number;

  constructor(code: 'BAD_RECORD' | 'BAD_INPUT', place: Place, problem: string, options?: ErrorOptions) {
    super(code, at(place, problem), options);
    this.file = place.file;
    this.line = place.line;
  }
}

/** A message that opens with its place, as a compiler's does. */
export function at({ file, line }: Place, message: string): string {
  return `${file}${line === undefined ? '' : `:${line}`}: ${message}`;
}

export function countLineEnds(text: string, end = text.length): number {
  let count = 0;
  for (let i = text.indexOf('\n'); i >= 0 && i < end; i = text.indexOf('\n', i + 1)) count++;
  return count;
}

/** What to say of a row, a record or a file that is past `limits.documentBytes`. */
export function tooLong(subject: string, limit: number): string {
  return `${subject} is longer than the limit of ${limit} bytes for a document, which --max documentBytes=N raises.`;
}
