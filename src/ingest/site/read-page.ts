import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeHtml } from '../html/decode-html.js';
import { extractHtml } from '../html/extract.js';
import type { Page } from '../html/page.js';
import { unreadable } from '../input-files.js';
import type { SiteOptions } from './options.js';
import { type SectionDocument, sectionsOf } from './sections.js';

/** What one file gives. */
export interface SitePage extends Pick<Page, 'markedFor'> {
  sections: SectionDocument[];
  notices: string[];
}

/** The files that threads share out among themselves. */
export interface PageQueue {
  folder: string;
  paths: string[];
  addresses: Pick<SiteOptions, 'cleanUrls' | 'trailingSlash'>;
  /** In shared memory: how many of the paths have been taken. */
  taken: Int32Array;
}

/** The places in `paths` that fall to this thread. Each is taken only when it is asked for. */
export function* turnsAt({ paths, taken }: PageQueue): Generator<number> {
  for (let at = Atomics.add(taken, 0, 1); at < paths.length; at = Atomics.add(taken, 0, 1)) yield at;
}

export function readPage({ folder, paths, addresses }: PageQueue, at: number): SitePage {
  const file = join(folder, paths[at]);
  const notices: string[] = [];
  const page = extractHtml(decodeHtml(bytesOf(file), file, { onNotice: (notice) => notices.push(notice) }));
  const sections = page.noindex || page.redirect ? [] : sectionsOf(page, paths[at], addresses);
  return { sections, notices, markedFor: page.markedFor };
}

function bytesOf(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw unreadable(file, error as Error);
  }
}
