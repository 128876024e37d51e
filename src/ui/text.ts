import { type Content, create } from './dom.js';

/** What the element says, in English. The attribute `text-NAME` replaces each; `{}` stands for a value. */
const ENGLISH: Record<string, string> = {
  search: 'Search',
  close: 'Close',
  loading: 'Searching…',
  empty: 'No results for “{}”',
  suggestion: 'Did you mean “{}”?',
  more: 'More results',
  offline: 'You are offline. Connect to search.',
  error: 'Search is unavailable.',
  retry: 'Try again',
};

/** The text called `name`, as `host` translates it. */
export function translate(host: Element, name: string): string {
  return host.getAttribute(`text-${name}`) ?? ENGLISH[name];
}

/** A text with its value put in, kept apart so that a value written in the other direction does not disorder it. */
export function withValue(text: string, value: string): Content {
  return text.split('{}').map((piece, i) => [i > 0 && create('bdi', undefined, {}, value), piece]);
}

/** "3 results", in the plural form and the digits of the language around `host`. */
export function countText(host: Element, count: number, isExact: boolean): Content {
  // Intl throws on a malformed tag, such as en_US.
  const language = host
    .closest('[lang]')
    ?.getAttribute('lang')
    ?.match(/^[a-z]{2,3}(?![a-z])/i)?.[0];
  const form = new Intl.PluralRules(language).select(count);
  const text = host.getAttribute(`text-results-${form}`) ?? host.getAttribute('text-results');
  const number = count.toLocaleString(language) + (isExact ? '' : '+');
  return withValue(text ?? (count === 1 ? '{} result' : '{} results'), number);
}
