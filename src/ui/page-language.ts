/** The language tag around an element, in lower case and with hyphens. Empty if the page names none. */
export function languageOf(element: Element): string {
  const tag = element.closest('[lang]')?.getAttribute('lang');
  if (typeof tag === 'string') return tag.trim().toLowerCase().replaceAll('_', '-');
  const root = element.getRootNode();
  return root instanceof ShadowRoot ? languageOf(root.host) : '';
}

/** Of some tags in lower case, the longest that `tag` is or starts with: `de` for `de-at`. */
export function closestTag(tag: string, tags: readonly string[]): string | undefined {
  return tags.filter((other) => `${tag}-`.startsWith(`${other}-`)).sort((a, b) => b.length - a.length)[0];
}

/** A tag without its script and region. */
export function primaryOf(tag: string): string {
  return tag.split('-')[0];
}

/** The language around an element, for `Intl`, which throws on a malformed tag. */
export function localeOf(element: Element): string | undefined {
  return /^[a-z]{2,3}$/.exec(primaryOf(languageOf(element)))?.[0];
}
