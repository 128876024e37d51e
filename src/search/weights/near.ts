import { QueryError, quote } from '../../base/errors.js';
import { BOUNDARY_TERMS } from '../../codec/posting-list.js';
import type { NearQuery } from '../../query/query.js';
import type { Field } from '../../schema/field.js';
import { firstFrom, type PositionMatcher, sweep } from '../scorers/position-matchers.js';

export function nearMatcher(field: Field, { terms: words, within, ordered }: NearQuery): PositionMatcher {
  if (typeof within === 'string' && !field.boundaries) {
    throw new QueryError(`To search within a ${within}, give field ${quote(field.name)} the option boundaries: true.`);
  }
  const terms = [...new Set(words)];
  const members = words.map((word, i) => ({
    term: terms.indexOf(word),
    after: ordered ? i - 1 : words.slice(0, i).lastIndexOf(word),
  }));
  const boundary = typeof within === 'string' ? terms.push(BOUNDARY_TERMS[within]) - 1 : -1;
  const leastWidth = words.length - 1;
  return {
    terms,
    required: members.map(({ term }) => [term]),
    isBounded: false,
    frequency(occurrencesOf, listener) {
      const fits = (low: number, high: number) => {
        if (typeof within === 'number') return high - low - leastWidth <= within;
        const boundaries = occurrencesOf(boundary);
        return firstFrom(boundaries, low + 1) === firstFrom(boundaries, high + 1);
      };
      const found = members.map(({ term, after }) => ({ occurrences: occurrencesOf(term), offset: 0, after }));
      return sweep(found, leastWidth, fits, listener);
    },
  };
}
