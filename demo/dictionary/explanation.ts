import type { Explanation } from 'quern-search';
import { element } from '../shared/dom.js';

const OPEN_LEVELS = 3;

/** The numbers behind a score, as a tree that unfolds. */
export function explanationTree({ value, description, details }: Explanation, level = 0): HTMLElement {
  const number = value.toLocaleString('en', { maximumFractionDigits: 2 });
  const line = [element('b', {}, number), ' ', description];
  if (details.length === 0) return element('div', { className: 'reason' }, ...line);
  return element(
    'details',
    { className: 'reason', open: level < OPEN_LEVELS },
    element('summary', {}, ...line),
    ...details.map((detail) => explanationTree(detail, level + 1)),
  );
}
