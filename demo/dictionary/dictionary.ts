import { deleteIndex, type Index, openIndex, type TaskOptions } from 'quern-search';
import { SCHEMA } from './entry.js';
import { fetchCatalog, fetchEntries, PUBLISHED } from './source.js';

/** Where searches are answered from: the host's files as they are needed, a whole copy of them, or an index built here. */
export type Home = 'host' | 'synced' | 'indexed';

const SYNCED_FLAG = `quern-demo synced ${PUBLISHED}`;

/** The dictionary's two indexes, the published one and the local one, and which of them is in use. */
export class Dictionary {
  private published: Promise<Index> | undefined;

  private constructor(
    private readonly local: Index,
    public home: Home,
  ) {}

  static async open(): Promise<Dictionary> {
    const local = await openIndex('wordnet', { schema: SCHEMA, reindex: true });
    const { documents } = await local.stats();
    if (documents > 0) return new Dictionary(local, 'indexed');
    return new Dictionary(local, localStorage.getItem(SYNCED_FLAG) ? 'synced' : 'host');
  }

  /** The index to search now. */
  async index(): Promise<Index> {
    return this.home === 'indexed' ? this.local : this.openPublished();
  }

  /** Indexes every entry in the worker, in one commit. Progress is in entries. */
  async build({ onProgress, signal }: Required<TaskOptions>): Promise<void> {
    const catalog = await fetchCatalog();
    await this.local.add(fetchEntries(catalog, signal), {
      signal,
      onProgress: ({ done }) => onProgress({ done, total: catalog.entries }),
    });
    this.home = 'indexed';
  }

  /** Copies the published index onto the device, or brings the copy up to date. Progress is in bytes. */
  async sync(options?: TaskOptions): Promise<void> {
    await (await this.openPublished()).sync(options);
    localStorage.setItem(SYNCED_FLAG, 'yes');
    this.home = 'synced';
  }

  /** Removes all that the device has of the dictionary. */
  async remove(): Promise<void> {
    await this.local.clear();
    localStorage.removeItem(SYNCED_FLAG);
    this.home = 'host';
    const published = await this.published?.catch(() => undefined);
    this.published = undefined;
    await published?.close();
    await deleteIndex(PUBLISHED);
  }

  private openPublished(): Promise<Index> {
    this.published ??= openIndex(PUBLISHED).catch((error) => {
      this.published = undefined;
      throw error;
    });
    return this.published;
  }
}
