/** What one HTML page says, apart from its navigation and decoration. */
export interface Page {
  /** The main heading where `<title>` only adds the site's name to it, and otherwise `<title>`. May be empty. */
  title: string;
  /** The tag in `<html lang>`, as written. */
  language?: string;
  description?: string;
  /** Whether a robots meta tag forbids indexing the page. */
  noindex: boolean;
  /** Whether a robots meta tag forbids following its links. */
  nofollow: boolean;
  /** The address in `<link rel="canonical">`. Like all addresses here, it is as written, and so may be relative. */
  canonical?: string;
  /** Where `<meta http-equiv="refresh">` sends the reader. */
  redirect?: string;
  /** The address in `<base>`. */
  base?: string;
  /** The title of the page above it, from a link with `rel="up"` or, as DocBook and Sphinx have it, `accesskey="u"`. */
  up?: string;
  /** Every link without `rel="nofollow"`, those in navigation included, once each. */
  links: string[];
  /** From `data-quern-meta`. The first value for a name holds. */
  meta: Record<string, string>;
  /** From `data-quern-filter`. */
  filters: Record<string, string[]>;
  /** From `data-quern-sort`. Absent if there is none. */
  sort?: Record<string, string>;
  /** Whether its content is marked by `data-pagefind-body`, or else by `data-quern-include`. */
  markedFor?: 'pagefind' | 'quern';
  /** The version of the documentation that it belongs to, from `<meta name="docusaurus_tag">`. */
  version?: string;
  /** The main content in reading order, headings included, with a blank line between blocks. */
  text: string;
  /** The same content, divided at its headings. */
  sections: Section[];
}

/** A heading and the text under it, without that of its subsections. */
export interface Section {
  /** Empty for the text before the first heading. */
  heading: string;
  /** 1 to 6 as in `<h1>`; 0 before the first heading; 7 for a defined term that has an anchor, as in API references. */
  level: number;
  /** What follows `#` in a link to the heading, not percent-encoded. */
  anchor?: string;
  text: string;
  /** What the text defines: its `<dt>` and `<dfn>`, and code that opens a list item or a table's row. Absent if nothing. */
  terms?: string[];
  /** The heading's `data-quern-weight`, unless that is 1. */
  headingWeight?: number;
  /** The text again, divided where its `data-quern-weight` changes. Absent if that is 1 throughout. */
  passages?: Passage[];
}

/** Text of one weight, from 0 to 10. */
export interface Passage {
  text: string;
  weight: number;
}

export const TERM_LEVEL = 7;

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Text as a browser shows it: one space between words, and no soft hyphens or zero-width spaces. */
export function collapseSpace(text: string): string {
  return text
    .replace(/[\u00ad\u200b]/g, '')
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim();
}
