import { isDeepStrictEqual } from 'node:util';
import type { Directory } from '../../store/directory.js';
import type { SiteTask } from './options.js';
import type { SectionDocument } from './sections.js';
import { newIndex } from './site-index.js';
import type { SiteReader } from './site-reader.js';
import { type SiteSchema, siteSchema } from './site-schema.js';

/** How many pages are read before their schema is taken for the site's. */
const FIRST_PAGES = 20;

/**
 * An index that is built while other threads still parse pages. The schema is known only once all are read, so this has
 * that of the first few, which on most sites in one language is the same.
 */
export interface Draft {
  directory: Directory;
  site: SiteSchema;
  sections: SectionDocument[];
}

/** Indexes pages as they are read, and stops early at one that shows the draft to be of no use. */
export async function draftIndex(reader: SiteReader, analyzer: string | undefined, task: SiteTask): Promise<Draft> {
  const sections: SectionDocument[] = [];
  for (let i = 0; i < FIRST_PAGES; i++) for (const section of (await reader.next()) ?? []) sections.push(section);
  const site = siteSchema(sections, analyzer);
  const tags = new Set(sections.map(({ lang }) => lang));
  async function* arriving() {
    yield* sections;
    for (let page = await reader.next(); page && tags.has(page[0].lang); page = await reader.next()) {
      for (const section of page) sections.push(section);
      yield* page;
    }
  }
  return { directory: await newIndex(arriving(), site, task), site, sections };
}

/** Whether a draft is the very index that these sections would give. */
export function isDraftOf(draft: Draft, sections: readonly SectionDocument[], site: SiteSchema): boolean {
  return isDeepStrictEqual([draft.site, draft.sections], [site, sections]);
}
