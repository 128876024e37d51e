/**
 * What a device keeps of one published index: packs by their names, and a few manifests. Any number of tabs or processes
 * may share it. Each write is atomic, and whatever is read is verified, so nothing rests on the order of writes.
 */
export interface Shelf {
  get(key: string): Promise<Uint8Array | undefined>;
  put(key: string, bytes: Uint8Array): Promise<unknown>;
  delete(key: string): Promise<unknown>;
  keys(): Promise<string[]>;
  /** Set by the shelf's user, and called when another has put `SYNCED`, where the platform can tell. */
  onSynced?: () => void;
  close(): void;
}

/** The key of the manifest whose packs are all kept. */
export const SYNCED = 'synced';
/** The key of the last manifest that was opened without a sync. Some of its packs are kept. */
export const SEEN = 'seen';
/** The key of the manifest that the last sync went for. Its packs wait for that sync to resume. */
export const WANTED = 'wanted';
