import { type Content, create } from './dom.js';
import { ENGLISH, type Labels, loadLabels } from './labels.js';
import { languageOf, localeOf } from './page-language.js';

const translations = new WeakMap<Element, Labels | undefined>();

/** Fetches the labels in the language around `host`. It speaks English until they come, or if they cannot be had. */
export async function fetchLabels(host: Element): Promise<void> {
  const language = languageOf(host);
  const labels = await loadLabels(language).catch(() => undefined);
  if (language === languageOf(host)) translations.set(host, labels);
}

/** The text called `name`: the attribute `text-NAME`, or else the label. */
export function translate(host: Element, name: keyof typeof ENGLISH): string {
  return host.getAttribute(`text-${name}`) ?? translations.get(host)?.[name] ?? ENGLISH[name];
}

/** A text with its value put in, kept apart so that a value written in the other direction does not disorder it. */
export function withValue(text: string, value: string): Content {
  return text.split('{}').map((piece, i) => [i > 0 && create('bdi', undefined, {}, value), piece]);
}

/** "3 results", in the plural form and the digits of the language around `host`. */
export function countText(host: Element, count: number, isExact: boolean): Content {
  const language = localeOf(host);
  const name = `results-${new Intl.PluralRules(language).select(count)}`;
  const labels = translations.get(host);
  const label = labels ? (labels[name] ?? labels.results) : ENGLISH[count === 1 ? 'results-one' : 'results'];
  const text = host.getAttribute(`text-${name}`) ?? host.getAttribute('text-results') ?? label;
  return withValue(text, count.toLocaleString(language) + (isExact ? '' : '+'));
}
