import type { Directions } from './annotations.js';
import type { Attributes } from './page.js';

/**
 * How surely a part of a page is its content. `hidden` never is; `chrome` only has a name like a sidebar's, and counts
 * if the page has nothing else; a page's `banner` gives no more than its main heading.
 */
export type Region = 'hidden' | 'chrome' | 'banner' | 'body' | 'article' | 'main' | 'included';

/** What decides an element's region, beside the element itself. */
export interface Surroundings {
  readonly region: Region;
  /** Inside an article, a section or a quotation, where a header or an aside belongs to the text. */
  readonly sectioned: boolean;
  readonly inHeading: boolean;
  /** Around a listing, and not in its code. */
  readonly inCodeFrame: boolean;
}

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

/** These hold no prose, whatever their attributes say. */
const OPAQUE_TAGS = wordSet(`
  script style template noscript title svg canvas iframe object audio video select textarea datalist rt rp annotation`);
const NAVIGATION_TAGS = wordSet('nav search dialog');
const NAVIGATION_ROLES = wordSet(`
  navigation contentinfo search complementary menu menubar toolbar tablist dialog doc-toc doc-index doc-pagelist`);

/** What DocBook, Sphinx, MkDocs, Docusaurus, Hugo, Texinfo, MediaWiki and others call things that are not content. */
const NAVIGATION_CLASSES = wordSet(`
  navheader navfooter toc indexdiv list-of-tables list-of-figures list-of-examples
  sphinxsidebar toctree-wrapper indextable genindex-jumpbox modindex-jumpbox headerlink viewcode-link linenos
  md-sidebar md-source-file md-skip hash-link table-of-contents theme-doc-toc-mobile theme-edit-this-page
  breadcrumb breadcrumbs pagination skip-link sr-only visually-hidden screen-reader-text lnt
  nav-panel copiable-link mw-editsection navbox cookie-banner
  theme-doc-version-badge theme-doc-version-banner`);

/** What themes put around a listing. */
const CODE_FRAME_CLASS = /^(?:language-|highlight|expressive-code|code-toolbar)|code-?block/i;
/** A listing's language label, copy button and line numbers. */
const CODE_CONTROL_CLASSES = wordSet(`
  lang code-lang code-language lang-label language-label language-name toolbar-item line-numbers-wrapper
  copy copybtn copy-btn copy-button copy-code copy-code-button code-copy copy-to-clipboard clipboard`);

/** Names that mean a page's frame outside its main content, but could mean anything inside it. */
const CHROME_NAMES = wordSet(`
  nav navbar navigation menu topbar sidebar side-bar footer site-footer page-footer site-nav site-header masthead toc`);
const CONTENT_NAMES = wordSet('content main main-content maincontent');
const CONTAINER_TAGS = wordSet('div ul ol table td p center');

export function regionOf(
  tag: string,
  attributes: Attributes,
  classes: readonly string[],
  directions: Directions,
  around: Surroundings,
): Region {
  if (OPAQUE_TAGS.has(tag) || directions.isIgnored) return 'hidden';
  if (directions.isIncluded) return 'included';
  const { region } = around;
  // A theme puts its layout's names on these: <body class="toc">.
  if (region === 'hidden' || tag === 'body' || tag === 'html') return region;
  const { role } = attributes;
  if (isUnseen(attributes) || isNavigation(tag, attributes, classes, around)) return 'hidden';
  if (around.inCodeFrame && tag !== 'pre' && tag !== 'code' && isNamedIn(CODE_CONTROL_CLASSES, classes))
    return 'hidden';
  if (region === 'included' || region === 'main') return region;
  if (tag === 'main' || role === 'main') return 'main';
  if (role === 'banner' || (tag === 'header' && !around.sectioned && region === 'body')) return 'banner';
  if (tag === 'article') return region === 'body' ? 'article' : region;
  if (!CONTAINER_TAGS.has(tag)) return region;
  const isNamed = (names: ReadonlySet<string>) =>
    names.has(attributes.id?.toLowerCase() ?? '') || isNamedIn(names, classes);
  if (isNamed(CHROME_NAMES) && !around.sectioned) return 'chrome';
  if (region !== 'body') return region;
  if (attributes.id === 'header') return 'banner';
  return CONTENT_NAMES.has(attributes.id ?? '') ? 'article' : region;
}

export function isInCodeFrame(tag: string, classes: readonly string[], around: Surroundings): boolean {
  if (tag === 'code') return false;
  return (
    around.inCodeFrame || ((tag === 'div' || tag === 'figure') && classes.some((name) => CODE_FRAME_CLASS.test(name)))
  );
}

/** A hidden tab, or text that the browser's own search reveals, is one click away and so still content. */
function isUnseen({ hidden, role, 'aria-hidden': ariaHidden }: Attributes): boolean {
  return role !== 'tabpanel' && (ariaHidden === 'true' || (hidden !== undefined && hidden !== 'until-found'));
}

function isNavigation(tag: string, { role }: Attributes, classes: readonly string[], around: Surroundings): boolean {
  if (NAVIGATION_TAGS.has(tag) || (role !== undefined && NAVIGATION_ROLES.has(role))) return true;
  if (tag === 'footer') return true;
  if (tag === 'button') return !around.inHeading;
  if (tag === 'aside' && !around.sectioned && around.region !== 'included') return role !== 'note';
  return isNamedIn(NAVIGATION_CLASSES, classes);
}

function isNamedIn(names: ReadonlySet<string>, classes: readonly string[]): boolean {
  return classes.some((name) => names.has(name));
}
