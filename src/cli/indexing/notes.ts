import { readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { CrawlState } from '../../ingest/crawl/state.js';
import { isRecord } from '../../schema/field-spec.js';

const NOTES_FILE = 'quern.sources';

/** What one run leaves in the index's folder for the next. An index is whole without it. */
export interface Notes {
  /** Whether the schema was inferred, so that new properties may become fields. */
  inferred?: boolean;
  crawl?: CrawlState;
}

export async function readNotes(folder: string): Promise<Notes> {
  try {
    const notes = JSON.parse(await readFile(join(folder, NOTES_FILE), 'utf8'));
    return isRecord(notes) ? notes : {};
  } catch {
    return {};
  }
}

export async function writeNotes(folder: string, notes: Notes): Promise<void> {
  const path = join(folder, NOTES_FILE);
  await writeFile(`${path}.${process.pid}`, JSON.stringify(notes));
  await rename(`${path}.${process.pid}`, path);
}
