import { CorruptIndexError } from '../base/errors.js';

/** What to do about a segment that cannot be read. It ends the message of a `CorruptIndexError`. */
export const REPAIR_ADVICE = 'Restore the index from a copy, or drop what is damaged with check({ repair: true }).';

/** For a file that is gone, in whole or in part. A reader answers it by looking for a newer commit. */
export function missingFile(name: string): CorruptIndexError {
  return new CorruptIndexError(`The index file ${name} is missing. ${REPAIR_ADVICE}`, 'MISSING_FILE');
}

/** For a file whose pages are each sound, but do not hash to its name. */
export function misnamedFile(name: string): CorruptIndexError {
  return new CorruptIndexError(`The pages of ${name} are not the ones that it was named for.`);
}

/** For a file whose pages cannot be found in it. */
export function damagedFile(name: string): CorruptIndexError {
  return new CorruptIndexError(`The index file ${name} is damaged. ${REPAIR_ADVICE}`);
}
