import type { SearchResult } from '../search/result.js';
import { type Content, create } from './dom.js';
import type { Request } from './source.js';

/**
 * A row of toggle buttons for each facet. A button changes `ticked`, and then calls `onChange`.
 * Any value of a row will do, and every row must be met.
 */
export function filterRows(
  facets: SearchResult['facets'] = {},
  ticked: Request['filter'],
  labelOf: (name: string) => string,
  onChange: () => void,
): Content {
  return Object.entries(facets).map(([field, counts]) => {
    const chosen = ticked[field] ?? [];
    // Sorted, so that they stay put as a person types. A ticked one stays even with no hits, so it can be unticked.
    const values = [...new Set([...chosen, ...counts.map(({ value }) => `${value}`)])].sort();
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
    const label = labelOf(field.replace(/^filters\./, ''));
    const legend = create('span', 'legend', {}, label);
    return buttons.length > 0 && create('div', undefined, { role: 'group', 'aria-label': label }, legend, buttons);
  });
}
