import { StorageError } from '../base/errors.js';

/** The answer to any write. */
export function readOnly(): StorageError {
  return new StorageError('READ_ONLY', 'A published index is read-only. Change its source, and publish that again.');
}
