import Slugger from 'github-slugger';
import { extractHtml } from '../html/extract.js';
import { pageFields } from './page-record.js';

/**
 * The fields of HTML that was made from a note or a document, all of which is content. Its title is its first heading if
 * that is of the top level: a lower one names a part, as "Ingredients" does.
 */
export function articleFields(html: string): Record<string, unknown> {
  const page = extractHtml(`<main><article>${html}</article></main>`);
  const headed = page.sections.filter(({ level }) => level > 0);
  const slugs = new Slugger();
  for (const section of headed) section.anchor ??= slugs.slug(section.heading);
  return pageFields({ ...page, title: headed[0]?.level === 1 ? headed[0].heading : '' });
}
