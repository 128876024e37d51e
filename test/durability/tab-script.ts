import { openDB } from 'idb';
import * as model from './model/operations.js';
import * as workload from './workload.js';

/* Runs in each tab beside the library, and gives the tests what they need there as the global `tools`. */

const tools = {
  ...workload,
  model,
  raw: (name: string) => openDB(`quern:${name}`),

  /** How many files have records in an index's database. */
  async storedFiles(name: string) {
    const database = await tools.raw(name);
    const keys = (await database.getAllKeys('pages')) as [string, number][];
    database.close();
    return new Set(keys.map(([id]) => id)).size;
  },
};

export type Tools = typeof tools;
Object.assign(globalThis, { tools });
