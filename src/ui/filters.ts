import type { SearchOptions } from '../search/request.js';
import type { SearchResult } from '../search/result.js';
import { type Content, create } from './dom.js';
import { localeOf } from './page-language.js';

/** By field, the values that a person has ticked. */
export type Ticked = Record<string, string[] | undefined>;

/** The search options for what is ticked, and for the attributes `filter` and `facets`. */
export function narrowing(host: Element, ticked: Ticked): SearchOptions {
  const given = host.getAttribute('filter');
  const filter = given || Object.values(ticked).some(Boolean) ? [ticked, given ?? ''] : undefined;
  const fields = host
    .getAttribute('facets')
    ?.split(/[\s,]+/)
    .filter(Boolean);
  // With no such attribute, the facets are those that the index has as its default.
  if (!fields) return { filter };
  return { filter, facets: Object.fromEntries(fields.map((field) => [field, { multiSelect: true }])) };
}

/**
 * A row of toggle buttons for each facet. A button changes `ticked`, and then calls `onChange`.
 * Any value of a row will do, and every row must be met.
 */
export function filterRows(
  host: Element,
  facets: SearchResult['facets'] = {},
  ticked: Ticked,
  onChange: () => void,
): Content {
  const { compare } = new Intl.Collator(localeOf(host), { numeric: true });
  return Object.entries(facets).map(([field, counts]) => {
    const chosen = ticked[field] ?? [];
    // Sorted, so that they stay put as a person types. A ticked one stays even with no hits, so it can be unticked.
    const values = [...new Set([...chosen, ...counts.map(({ value }) => `${value}`)])].sort(compare);
    const buttons = values.map((value) => {
      const isTicked = chosen.includes(value);
      const button = create('button', 'filter', { id: `${field}=${value}`, 'aria-pressed': isTicked }, value);
      button.onclick = () => {
        const others = (ticked[field] ?? []).filter((other) => other !== value);
        if (!isTicked) others.push(value);
        ticked[field] = others.length > 0 ? others : undefined;
        onChange();
      };
      return button;
    });
    const name = field.replace(/^filters\./, '');
    const label = host.getAttribute(`text-filter-${name}`) ?? name;
    const legend = create('span', 'legend', {}, label);
    return buttons.length > 0 && create('div', undefined, { role: 'group', 'aria-label': label }, legend, buttons);
  });
}

/** The order that the attribute `sort` asks for: a field's name, after a minus if the greatest comes first. */
export function ordering(host: Element): SearchOptions {
  const [, minus, field] = /^(-?)(.+)$/.exec(host.getAttribute('sort')?.trim() ?? '') ?? [];
  return field ? { sort: { field, order: minus ? 'desc' : 'asc' } } : {};
}
