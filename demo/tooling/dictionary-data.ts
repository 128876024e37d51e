import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { openIndex, publish } from 'quern-search';
import type { Plugin } from 'vite';
import { type Catalog, type Entry, SCHEMA } from '../dictionary/entry.js';
import { readEntries, readLicence } from './wordnet.js';

/** Few enough that a page parses a file within a frame. */
const ENTRIES_PER_FILE = 2000;
const SAMPLE = /^(m[a-i]|q)/;

/** Writes WordNet into the build's `wordnet/` twice: as JSON to index in the browser, and as a published index. */
export function dictionaryData({ isSample }: { isSample: boolean }): Plugin {
  return {
    name: 'demo:dictionary-data',
    async writeBundle({ dir }) {
      const folder = join(dir as string, 'wordnet');
      const entries = readEntries().filter(({ headword }) => !isSample || SAMPLE.test(headword));
      this.info(`Indexing ${entries.length} WordNet entries…`);
      await mkdir(join(folder, 'entries'), { recursive: true });
      const catalog: Catalog = {
        entries: entries.length,
        files: await writeEntries(entries, folder),
        publishedBytes: await publishEntries(entries, join(folder, 'index')),
      };
      await writeFile(join(folder, 'catalog.json'), JSON.stringify(catalog));
      await writeFile(join(folder, 'LICENSE.txt'), readLicence());
    },
  };
}

async function writeEntries(entries: Entry[], folder: string): Promise<string[]> {
  const files: string[] = [];
  for (let start = 0; start < entries.length; start += ENTRIES_PER_FILE) {
    const file = `entries/${files.length}.json`;
    await writeFile(join(folder, file), JSON.stringify(entries.slice(start, start + ENTRIES_PER_FILE)));
    files.push(file);
  }
  return files;
}

async function publishEntries(entries: Entry[], folder: string): Promise<number> {
  const index = await openIndex(':memory:', { schema: SCHEMA });
  try {
    await index.add(entries);
    await index.merge();
    return (await publish(index, folder)).bytes;
  } finally {
    await index.close();
  }
}
