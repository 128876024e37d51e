import type { FacetCount } from 'quern-search';
import { byId, element, fill } from '../shared/dom.js';
import { formatNumber } from '../shared/format.js';
import { FACETS } from './request.js';

/** Shows a checkbox for each value that has hits or is ticked. */
export function showFacets(facets: Record<string, FacetCount[]>, values: URLSearchParams): void {
  const focused = document.activeElement?.id;
  const groups = Object.entries(FACETS).map(([field, heading]) => {
    const ticked = values.getAll(field);
    const counts = new Map(facets[field]?.map(({ value, count }) => [String(value), count]));
    for (const value of ticked) counts.set(value, counts.get(value) ?? 0);
    const choices = [...counts].map(([value, count]) => choice(field, value, count, ticked.includes(value)));
    return choices.length > 0 && element('fieldset', {}, element('legend', {}, heading), ...choices);
  });
  fill(byId('facets'), ...groups);
  if (focused?.startsWith('facet-')) document.getElementById(focused)?.focus();
}

function choice(name: string, value: string, count: number, checked: boolean): HTMLElement {
  return element(
    'label',
    { className: 'facet' },
    element('input', { type: 'checkbox', id: `facet-${name}-${value}`, name, value, checked }),
    element('span', {}, value),
    ' ',
    element('span', { className: 'count' }, formatNumber(count)),
  );
}
