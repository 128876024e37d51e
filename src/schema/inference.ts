import { isDate } from '../base/kinds.js';
import { parseDateSpan } from './dates.js';
import type { FieldType } from './definition.js';

/*
 * The rules that give a property its type where no schema does, for an index and for the file readers alike. Each value
 * is of a kind, and the kinds that a property has had decide, whatever their order.
 */

export type Scalar = string | number | boolean | Date;

/** `numeral` is a string that holds a number, `instant` a `Date`, and `mark` a word for no value, such as `n/a`. */
export type ValueKind = 'number' | 'numeral' | 'boolean' | 'date' | 'instant' | 'mark' | 'string';

const MISSING = /^(?:|-+|[–—?.]|n\/?a|n\.a\.|nan|null|none|nil|\\N|[+-]?inf(?:inity)?|#(?:n\/a|[a-z]+(?:\/0)?[!?]))$/i;
const NUMERAL = /^-?\d+(?:\.\d+)?(?:e[+-]\d+)?$/;
/** Names of properties whose digits are labels, even where none starts with a zero. */
const CODE_NAME =
  /(?:^|[._])(?:zip|zip_?code|post(?:al)?_?code|plz|phone|telephone|mobile|fax|isbn(?:_?1[03])?|ean|upc|sku|version)$/i;
/** Names of properties that are for words, though a diary's first titles are all dates. */
const WORDS_NAME = /(?:^|[._])(?:title|name|label|subject|slug|body|content|text|description)$/i;
/** Nothing longer is a number, a date or a mark. */
const SHORT = 50;

/** Whether it is one value, and one that can be stored. */
export function isScalar(value: unknown): value is Scalar {
  return (
    typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(isDate(value) ? value.getTime() : value)
  );
}

/** Whether trimmed text stands for no value, as `n/a` and a spreadsheet's `#DIV/0!` do among numbers. */
export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

/** Whether reading digits as a number would spoil them: a postcode's leading zero, a telephone number, an IP address. */
export function isCode(text: string): boolean {
  return /^(?:0\d|\+\d{7}|\d+(?:\.\d+){3}$)/.test(text);
}

export function isCodeName(name: string): boolean {
  return CODE_NAME.test(name);
}

/** Whether text is a whole day in ISO 8601, with or without a time. */
export function isIsoDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d/.test(text) && parseDateSpan(text) !== undefined;
}

/** The number that trimmed text holds, if it is plainly one and none of its digits would change. */
export function numberIn(text: string): number | undefined {
  return NUMERAL.test(text) && !isCode(text) ? exactNumber(text) : undefined;
}

/** `Number(text)`, unless that would round a long integer. With an exponent, text is meant as a double. */
export function exactNumber(text: string): number | undefined {
  const number = Number(text);
  const isAsWritten = Math.abs(number) <= Number.MAX_SAFE_INTEGER || /e/i.test(text) || String(number) === text;
  return isAsWritten && Number.isFinite(number) && !isRoundedInteger(number) ? number : undefined;
}

/** Whether a number is likely to be a 64-bit integer, such as an id, that has lost its last digits. 1e18 is not. */
export function isRoundedInteger(number: number): boolean {
  const size = Math.abs(number);
  return size > Number.MAX_SAFE_INTEGER && size <= 2 ** 64 && Number(number.toPrecision(15)) !== number;
}

/** `undefined` for a blank, which says nothing of its property. */
export function kindOfValue(name: string, value: Scalar): ValueKind | undefined {
  if (typeof value !== 'string') return typeof value === 'object' ? 'instant' : (typeof value as 'number' | 'boolean');
  const text = value.trim();
  if (text.length > SHORT) return 'string';
  if (isMissing(text)) return text === '' ? undefined : 'mark';
  if (isIsoDate(text)) return 'date';
  return numberIn(text) === undefined || isCodeName(name) ? 'string' : 'numeral';
}

/** The type that suits values of all these kinds. Text suits any. `undefined` for no kinds. */
export function typeOfKinds(name: string, kinds: Iterable<ValueKind>): FieldType | undefined {
  const all = new Set(kinds);
  if (all.size === 0) return undefined;
  const is = (needed: ValueKind, ...allowed: ValueKind[]) =>
    all.has(needed) && [...all].every((kind) => kind === needed || kind === 'mark' || allowed.includes(kind));
  // With no number beside it, a string of digits was made a string on purpose.
  if (is('number', 'numeral')) return 'number';
  if (is('instant', 'date', 'number', 'numeral') || (is('date') && !WORDS_NAME.test(name))) return 'date';
  return is('boolean') ? 'boolean' : 'text';
}
