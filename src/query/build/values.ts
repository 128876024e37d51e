import { type DateSpan, parseDateSpan, startOfNextUnit, startOfUnit } from '../../schema/dates.js';
import type { Field } from '../../schema/field.js';
import type { ParseOptions } from '../parse-options.js';
import type { Query, RangeQuery } from '../query.js';
import { BOUNDS, type LeafNode } from '../syntax/tree.js';

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

/** The query for a leaf on a number, date or boolean field; or, if there is none, what the field expects. */
export function valueQuery(node: LeafNode, field: Field, options: ParseOptions): Query | string {
  const { name, type } = field;
  const text = node.kind === 'phrase' || (node.kind === 'word' && node.fuzzy === undefined) ? node.text.trim() : '';
  if (type === 'boolean') {
    const value = /^true$/i.test(text);
    return value || /^false$/i.test(text) ? { type: 'term', field: name, value } : 'true or false';
  }
  if (type === 'number' && NUMBER.test(text)) {
    if (Math.abs(+text) <= Number.MAX_SAFE_INTEGER) return { type: 'term', field: name, value: +text };
    return 'a number small enough to be exact (keep longer ones in a keyword field)';
  }
  const written: Partial<Record<string & keyof RangeQuery, string>> =
    node.kind === 'range' ? node : { gte: text, lte: text };
  const query: RangeQuery = { type: 'range', field: name };
  for (const bound of BOUNDS) {
    const value = written[bound];
    if (value === undefined) continue;
    const span = type === 'date' ? dateSpan(value, name, options) : NUMBER.test(value) && spanOf(+value);
    if (!span) return `a ${type}`;
    query[bound] = bound === 'gte' || bound === 'lt' ? span.first : span.last;
  }
  return query;
}

function spanOf(value: number): DateSpan {
  return { first: value, last: value };
}

function dateSpan(text: string, field: string, options: ParseOptions): DateSpan | undefined {
  const { locale = 'en-US', timeZone, dateResolution } = options;
  const span = parseDateSpan(text, { locale, timeZone }) ?? (/^-?\d{1,15}$/.test(text) ? spanOf(+text) : undefined);
  const unit = typeof dateResolution === 'object' ? dateResolution[field] : dateResolution;
  if (!span || typeof unit !== 'string') return span;
  return { first: startOfUnit(span.first, unit, timeZone), last: startOfNextUnit(span.last, unit, timeZone) - 1 };
}
