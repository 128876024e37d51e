import { CorruptIndexError } from '../base/errors.js';

/** What to do about a segment that cannot be read. It ends the message of a `CorruptIndexError`. */
export const REPAIR_ADVICE = 'Restore the index from a copy, or drop what is damaged with check({ repair: true }).';

/** For a file that is gone, in whole or in part. A reader answers it by looking for a newer commit. */
export function missingFile(name: string): CorruptIndexError {
  return new CorruptIndexError(`The index file ${name} is missing. ${REPAIR_ADVICE}`, 'MISSING_FILE');
}

export function damagedFile(name: string): CorruptIndexError {
  return new CorruptIndexError(`The index file ${name} is damaged. ${REPAIR_ADVICE}`);
}
