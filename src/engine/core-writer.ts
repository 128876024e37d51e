import { IndexWriter, type WriterOptions } from '../index/index-writer.js';
import type { Query } from '../query/query.js';
import { matching } from '../search/matching.js';
import type { SearchOptions } from '../search/request.js';
import type { Directory } from '../store/directory.js';

/**
 * Changes an index. Nobody sees a change until `commit`. Any number of writers may be open on one index.
 *
 * This is the `IndexWriter` of `quern-search/core`. It adds the one change that needs the search layer.
 */
export class CoreWriter extends IndexWriter {
  /** A directory with no commit is an empty index. */
  static override async open(directory: Directory, options: WriterOptions = {}): Promise<CoreWriter> {
    return new CoreWriter(IndexWriter.readersOf(directory, options), options).started(options);
  }

  /** Deletes what the query matches at the commit. Typos are not corrected, and text that needs a guess is refused. */
  deleteByQuery(query: string | Query, options?: SearchOptions): Promise<void> {
    return this.deleteFound(matching(query, options, this.context));
  }
}
