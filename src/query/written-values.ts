import { type DateOptions, type DateSpan, parseDateSpan } from '../schema/dates.js';

/* Numbers and dates, as a query writes them. */

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
/** Lucene's dates, from yyyyMM to yyyyMMddHHmmssSSS. */
const COMPACT_DATE = /^(\d{4})(\d\d)(?:(\d\d)(\d\d)(?:(\d\d)(?:(\d\d)(\d{3})?)?)?)?$/;
/** Outside these centuries, 6, 10 or 12 digits are more likely yyMMdd, or seconds or milliseconds since 1970. */
const LIKELY_YEAR = /^(?:19|20)/;
/** Fewer digits would be in 1970, and more are far likelier to be another unit. */
const MILLISECONDS = /^(?:0|-\d{1,15}|\d{11,13}|\d{15})$/;
/** With digits and no letters, such as `1,000` or `12:30`; or like `2020-02-30T10` or `May 5`. */
const NEARLY_A_VALUE = /^\P{L}*\d\P{L}*$|^\d+[-/.:]\d|\d.*\s|\s.*\d/u;

/** What to write in place of text that `readDate` does not take. */
export const DATE_ADVICE = 'such as 2006-01-31 or 20060131, or its milliseconds since 1970';

export function readNumber(text: string): number | undefined {
  return NUMBER.test(text) ? +text : undefined;
}

/** ISO 8601, a locale's form, or one of Lucene's compact dates. */
export function readCalendarDate(text: string, options: DateOptions): DateSpan | undefined {
  const match = text.length >= 14 || LIKELY_YEAR.test(text) ? COMPACT_DATE.exec(text) : null;
  if (!match) return parseDateSpan(text, options);
  const [, year, month, day, hour, minute = '', second = '', fraction] = match;
  const rest = day ? `-${day}T${hour}${minute}${second}${fraction ? `.${fraction}` : ''}` : '';
  return parseDateSpan(`${year}-${month}${rest}`, options);
}

/** The same, or epoch milliseconds where the digits can mean nothing else. */
export function readDate(text: string, options: DateOptions): DateSpan | undefined {
  const isMistypedDate = text.length < 13 && LIKELY_YEAR.test(text);
  const isInstant = MILLISECONDS.test(text) && !isMistypedDate;
  return isInstant ? { first: +text, last: +text } : readCalendarDate(text, options);
}

/** Whether a range's bound is meant as a number or a date, readable or not, and so is no word. */
export function isMeantAsValue(bound: string): boolean {
  return NUMBER.test(bound) || NEARLY_A_VALUE.test(bound);
}
