import { letters } from '../html/outline.js';
import type { Page, Section } from '../html/page.js';

/** One section of a page, as it is stored. */
export type SectionDocument = {
  id: string;
  url: string;
  page: string;
  title: string;
  heading?: string;
  body: string;
  /** The title again, at the top of the page only, which so wins over the sections when the title is searched for. */
  lead?: string;
  terms?: string[];
  lang?: string;
  filters?: Record<string, string[]>;
  meta?: Record<string, string>;
};

/** The documents of the page at `path`, from the site's folder. The first is its top; one with no content has none. */
export function sectionsOf(page: Page, path: string): SectionDocument[] {
  if (page.sections.length === 0) return [];
  const address = addressOf(path);
  const title = page.title || path;
  const { title: _title, ...meta } = page.meta;
  const shared = {
    ...(page.language && { lang: canonicalTag(page.language) }),
    ...(Object.keys(page.filters).length > 0 && { filters: page.filters }),
    ...(Object.keys(meta).length > 0 && { meta }),
  };
  const uses = new Map<string, number>();
  return withAnchors(withTop(page)).map(({ heading, anchor, text, terms }) => {
    const url = anchor ? `${address}#${encodeURI(anchor).replaceAll('#', '%23')}` : address;
    const use = (uses.get(url) ?? 0) + 1;
    uses.set(url, use);
    return {
      id: use === 1 ? url : `${url} ${use}`,
      url,
      page: address,
      title,
      ...(heading ? { heading } : { lead: title }),
      body: text,
      ...(terms && { terms }),
      ...shared,
    };
  });
}

/** A folder's `index.html` is known by the folder's address. */
function addressOf(path: string): string {
  const encoded = encodeURI(path).replace(/[#?]/g, encodeURIComponent);
  return `/${encoded}`.replace(/\/index\.html$/, '/');
}

/** The sections, of which the first has no heading: it is all that stands above the title and directly under it. */
function withTop({ sections, title }: Page): Section[] {
  const first = sections[0].level === 0 ? 1 : 0;
  const isTitle = first < sections.length && letters(title).includes(letters(sections[first].heading));
  const top = sections.slice(0, isTitle ? first + 1 : first);
  const text = top
    .map((section) => section.text)
    .filter(Boolean)
    .join('\n\n');
  const terms = top.flatMap((section) => section.terms ?? []);
  return [{ heading: '', level: 0, text, ...(terms.length > 0 && { terms }) }, ...sections.slice(top.length)];
}

/** A heading that cannot be linked to takes the anchor of the nearest one above it. */
function withAnchors(sections: readonly Section[]): Section[] {
  let anchor: string | undefined;
  return sections.map((section) => {
    anchor = section.anchor ?? anchor;
    return { ...section, anchor };
  });
}

function canonicalTag(tag: string): string {
  try {
    return Intl.getCanonicalLocales(tag.replaceAll('_', '-'))[0];
  } catch {
    return tag;
  }
}
