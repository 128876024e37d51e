import { joinPassages, letters } from '../html/outline.js';
import type { Page, Section } from '../html/page.js';
import type { SiteOptions } from './options.js';
import { type WeighedText, weighText } from './weights.js';

/** One section of a page, as it is stored. */
export type SectionDocument = WeighedText & {
  id: string;
  url: string;
  page: string;
  title: string;
  heading?: string;
  /** The title again, less its number, at the top of the page only, which so wins over the sections when the title is searched for. */
  lead?: string;
  /** The titles above it, but for the page's own: a search wants all of its words, and a section leaves some to those. */
  parents?: string[];
  terms?: string[];
  lang?: string;
  version?: string;
  filters?: Record<string, string[]>;
  meta?: Record<string, string>;
  sort?: Record<string, string | number>;
};

/** The documents of the page at `path`, from the site's folder. The first is its top; one with no content has none. */
export function sectionsOf(page: Page, path: string, options: SiteOptions): SectionDocument[] {
  if (page.sections.length === 0) return [];
  const address = addressOf(path, options);
  const title = page.title || path;
  const { title: _title, ...meta } = page.meta;
  const shared = {
    ...(page.language && { lang: canonicalTag(page.language) }),
    ...(page.version && { version: page.version }),
    ...(Object.keys(page.filters).length > 0 && { filters: page.filters }),
    ...(Object.keys(meta).length > 0 && { meta }),
    ...(page.sort && { sort: page.sort }),
  };
  const uses = new Map<string, number>();
  const sections = withAnchors(withTop(page));
  const above = headingsAbove(sections);
  return sections.flatMap((section, at) => {
    const parents = [...(page.up ? [page.up] : []), ...above[at]].map(withoutNumber);
    const { heading, anchor, terms } = section;
    const url = anchor ? `${address}#${encodeURI(anchor).replaceAll('#', '%23')}` : address;
    return weighText(section).map((text, part) => {
      const use = (uses.get(url) ?? 0) + 1;
      uses.set(url, use);
      return {
        id: use === 1 ? url : `${url} ${use}`,
        url,
        page: address,
        title,
        ...(part === 0 && (at > 0 ? { heading } : { lead: withoutNumber(title) })),
        ...(part === 0 && parents.length > 0 && { parents }),
        ...text,
        ...(part === 0 && terms && { terms }),
        ...shared,
      };
    });
  });
}

/** "8.14. JSON Types" and "Chapter 8. Data Types" are looked for without their numbers. */
function withoutNumber(title: string): string {
  return title.replace(/^(?:\p{Lu}\p{Ll}+\s)?(?:\d+|[A-Z](?=\.\d))(?:\.\d+)*\.\s+(?=\S)/u, '');
}

/** For each section, the headings of those that it is in. The top of the page is none of them. */
function headingsAbove(sections: readonly Section[]): string[][] {
  let open: Section[] = [];
  return sections.map((section) => {
    const outer = open.filter(({ level }) => level > 0 && level < section.level);
    open = [...outer, section];
    return outer.map(({ heading }) => heading);
  });
}

/** A folder's `index.html` is known by the folder's address. */
function addressOf(path: string, { cleanUrls, trailingSlash }: SiteOptions): string {
  const encoded = `/${encodeURI(path).replace(/[#?]/g, encodeURIComponent)}`;
  const address = encoded.replace(/\/index\.html$/, trailingSlash === false ? '' : '/') || '/';
  return cleanUrls ? address.replace(/\.html$/, '') : address;
}

/** The sections, of which the first is all that stands above the title and directly under it. */
function withTop({ sections, title }: Page): Section[] {
  const first = sections[0].level === 0 ? 1 : 0;
  const isTitle = first < sections.length && letters(title).includes(letters(sections[first].heading));
  const top = sections.slice(0, isTitle ? first + 1 : first);
  const text = top
    .map((section) => section.text)
    .filter(Boolean)
    .join('\n\n');
  const terms = top.flatMap((section) => section.terms ?? []);
  const headingWeight = isTitle ? sections[first].headingWeight : titleWeight(sections);
  const whole = { heading: title, level: 0, text, headingWeight, ...joinPassages(top) };
  return [{ ...whole, ...(terms.length > 0 && { terms }) }, ...sections.slice(top.length)];
}

/** A title that is not in the content is light only if all of the content is. */
function titleWeight(sections: readonly Section[]): number | undefined {
  const { passages } = joinPassages(sections);
  return (
    passages &&
    Math.min(
      passages.reduce((most, { weight }) => Math.max(most, weight), 0),
      1,
    )
  );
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

/** The same sections, in which a sort key is a number if its value is one on every page that has it. */
export function withSortNumbers(sections: SectionDocument[]): SectionDocument[] {
  const entries = sections.flatMap(({ sort = {} }) => Object.entries(sort));
  const textual = new Set(entries.filter(([, value]) => !isNumber(`${value}`)).map(([name]) => name));
  const typed = ([name, value]: [string, string | number]) => [name, textual.has(name) ? value : Number(value) + 0];
  return sections.map((section) =>
    section.sort ? { ...section, sort: Object.fromEntries(Object.entries(section.sort).map(typed)) } : section,
  );
}

function isNumber(text: string): boolean {
  return /^[-+]?[\d.]+(?:e[-+]?\d+)?$/i.test(text) && Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER;
}
