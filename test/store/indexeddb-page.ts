import { openDB } from 'idb';
import { IndexedDBDirectory } from '../../src/store/indexeddb-directory.js';
import * as contract from './contract.js';

/* Runs in the page, and gives the tests what they need there as the global `kit`. */

/** Reaches an index's database as other code would. */
const raw = (name: string) => openDB(`quern:${name}`);

const kit = {
  ...contract,
  raw,
  open: (name: string) => IndexedDBDirectory.open(name),
  destroy: (name: string) => IndexedDBDirectory.destroy(name),

  /** How many files have records, and how many of those are loose. */
  async census(name: string) {
    const database = await raw(name);
    const keys = (await database.getAllKeys('pages')) as [string, number][];
    const loose = await database.count('loose');
    database.close();
    return { files: new Set(keys.map(([id]) => id)).size, loose };
  },

  /** Makes time-outs run a hundred times as fast. Gives the function that ends that. */
  hurry() {
    const { setInterval } = window;
    Object.assign(window, { setInterval: (run: () => void, delay: number) => setInterval(run, delay / 100) });
    return () => Object.assign(window, { setInterval });
  },
};

export type Kit = typeof kit;
Object.assign(globalThis, { kit });
