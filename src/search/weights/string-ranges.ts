import { QueryError, quote } from '../../base/errors.js';
import { isDate } from '../../base/kinds.js';
import type { FieldValue } from '../../index/field-values.js';
import type { QueryValue, RangeBounds, RangeQuery } from '../../query/query.js';
import { isMeantAsValue, readCalendarDate, readNumber } from '../../query/written-values.js';
import type { DateSpan } from '../../schema/dates.js';
import type { Field } from '../../schema/field.js';
import { hasWholeValues } from '../collect/values.js';
import type { SearchContext } from '../context.js';
import { patternWeight, withinBounds } from './patterns.js';
import { asKeyword, intervalBetween, whereWeight } from './values.js';
import { docsOf, type Weight } from './weight.js';

/*
 * Ranges on text and keyword fields. Words and keywords are in the order of their characters, where 10 is below 5 and
 * the "01" of 2024-01-15 is below 2020. So a text field's values are read whole if the bounds are numbers or dates.
 */

type Test = (value: FieldValue) => boolean;

/** A range query: of words, in a text field, unless its bounds are no words. */
export async function stringRangeWeight(context: SearchContext, field: Field, query: RangeQuery): Promise<Weight> {
  const byValue = valueTest(query);
  if (field.type === 'keyword') return keywordRangeWeight(context, field, query, byValue);
  if (!boundsOf(query).some((bound) => isMeantAsValue(textOf(bound)))) return patternWeight(context, field, query);
  const refuse = (advice: string) =>
    new QueryError(
      `Field ${quote(field.name)} is text, whose words cannot be compared with ${namesOf(query)}. ${advice}`,
    );
  if (!byValue) throw refuse('The bounds must be all numbers, all dates such as 2006-01-31, or all words.');
  if (hasWholeValues(context.corpus, field)) return whereWeight(context, field, 'range', byValue);
  throw refuse('Make it a number or date field with reindex(), or give it the option keyword: true.');
}

/** A filter's range, which is always of whole values. */
export async function wholeRangeWeight(context: SearchContext, field: Field, query: RangeQuery): Promise<Weight> {
  const byValue = valueTest(query);
  if (field.type === 'keyword' || (field.keyword && !byValue)) {
    return keywordRangeWeight(context, asKeyword(field), query, byValue);
  }
  return whereWeight(context, field, 'range', byValue ?? withinBounds(query, field));
}

/** Keywords keep the order that they sort in. What would be a surprise in a search must not be one in a deletion. */
async function keywordRangeWeight(context: SearchContext, field: Field, query: RangeQuery, byValue?: Test) {
  if (!byValue) return patternWeight(context, field, query);
  const byText = withinBounds(query, field);
  const test: Test = (value) => (typeof value === 'number' ? byValue(value) : byText(value));
  if (context.corpus.isDeleting) {
    const unclear = whereWeight(context, field, 'range', (value) => test(value) !== byValue(value));
    for (const leaf of context.corpus.leaves) {
      if (!(await docsOf(unclear, leaf))?.count(leaf.segment.deleted)) continue;
      throw new QueryError(
        `Nothing was deleted, as ${quote(field.name)} holds strings, and some compare with ${namesOf(query)} one way as text and another as numbers or dates. Use a number or date field; or search, and delete the hits by id.`,
      );
    }
  }
  return field.isId ? whereWeight(context, field, 'range', test) : patternWeight(context, field, query);
}

/** Reads a value as what all the bounds are, a number or a date, and compares it. `undefined` if they are neither. */
function valueTest(query: RangeQuery): Test | undefined {
  const asNumber = (text: string): DateSpan | undefined => {
    const number = readNumber(text);
    return number === undefined ? undefined : { first: number, last: number };
  };
  const asDate = (text: string) => readCalendarDate(text, { timeZone: query.timeZone });
  // A bound such as 2020 is both.
  const readings = [asNumber, asDate].flatMap((read) => {
    const spanOf = (bound: QueryValue) => read(textOf(bound)) as DateSpan;
    return boundsOf(query).every(spanOf) ? [{ read, ...intervalBetween(query, spanOf) }] : [];
  });
  if (readings.length === 0 || boundsOf(query).length === 0) return undefined;
  return (value) => {
    for (const { read, isBelow, isAbove } of readings) {
      const span = read(String(value).trim());
      if (span) return !isBelow(span.first) && !isAbove(span.first);
    }
    return false;
  };
}

function boundsOf({ gt, gte, lt, lte }: RangeBounds): QueryValue[] {
  return [gt, gte, lt, lte].filter((bound) => bound !== undefined);
}

function textOf(bound: QueryValue): string {
  return isDate(bound) ? bound.toISOString() : String(bound);
}

function namesOf(bounds: RangeBounds): string {
  return boundsOf(bounds).map(textOf).map(quote).join(' and ');
}
