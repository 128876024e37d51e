import type { SchemaDefinition } from '../../schema/definition.js';
import type { Page } from '../html/page.js';
import type { RawRecord } from '../raw-record.js';

/** Where a page is: `file` for messages, `id` in the index, and `url` for a link to it. */
export interface PageAddress {
  readonly file: string;
  readonly id: string;
  readonly url: string;
  /** The title of a page that has none. */
  readonly name: string;
}

/** A page as one document. `anchors[i]` leads to `headings[i]`, and is empty where nothing does. */
export function pageFields(page: Page): Record<string, unknown> {
  const headed = page.sections.filter((section) => section.level > 0);
  const { title, description, language: lang, text: body } = page;
  const own = {
    headings: headed.map(({ heading }) => heading),
    anchors: headed.map(({ anchor }) => anchor ?? ''),
    body,
  };
  return { title, ...(description && { description }), ...(lang && { lang }), ...page.meta, ...page.filters, ...own };
}

/** A page's fields and those of its front matter. `undefined` if that asks for the page not to be indexed. */
export function withMatter(
  { headings, anchors, body, ...fields }: Record<string, unknown>,
  matter: Record<string, unknown>,
): Record<string, unknown> | undefined {
  if (matter.noindex === true) return undefined;
  const title = (matter.title ?? '') === '' ? fields.title : matter.title;
  return { ...fields, ...matter, title, headings, anchors, body };
}

export function pageRecord({ file, id, url, name }: PageAddress, fields: Record<string, unknown>): RawRecord {
  const value = {
    url,
    title: '',
    headings: [],
    anchors: [],
    body: '',
    ...fields,
    ...(!fields.title && { title: name }),
    // Front matter may leave it blank.
    ...(typeof fields.url !== 'string' && { url }),
  };
  return { origin: { file }, value, size: String(value.body).length, pageId: id };
}

/** Whether a record is a page. It goes by shape, so that pages that were exported are indexed as they were before. */
export function isPage({ url, headings, anchors, body }: Record<string, unknown>): boolean {
  return typeof url === 'string' && typeof body === 'string' && Array.isArray(headings) && Array.isArray(anchors);
}

/** Stored with a page, and of no use to search. */
export const UNINDEXED_PAGE_FIELD = 'anchors';

export function pageSchema(analyzer: string | undefined): SchemaDefinition {
  const text = { type: 'text', ...(analyzer && { analyzer }) } as const;
  return {
    url: 'keyword',
    title: { ...text, boost: 8, keyword: true },
    headings: { ...text, boost: 8, lengthPenalty: 0.5 },
    body: text,
    lang: 'keyword',
  };
}
