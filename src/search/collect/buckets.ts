import { ArgumentError, quote } from '../../base/errors.js';
import { isDate } from '../../base/kinds.js';
import { checkOptions, choiceOption } from '../../base/options.js';
import type { FieldValue } from '../../index/field-values.js';
import type { QueryValue, RangeBounds } from '../../query/query.js';
import { startOfNextUnit, startOfUnit } from '../../schema/dates.js';
import type { Field } from '../../schema/field.js';
import type { FacetOptions } from '../request.js';
import type { FacetCount } from '../result.js';
import { intervalOf } from '../weights/values.js';

/** What a facet counts values under. */
export interface Buckets {
  /** The buckets that a value falls in. Without it, each value is its own. */
  keysOf?(value: FieldValue): readonly FieldValue[];
  label(key: FieldValue): FacetCount['value'];
  /** Whether all are given, in the order of their keys; and not the fullest only. */
  readonly isOrdered?: boolean;
  /** Those that are given even if they are empty. */
  readonly always?: readonly FieldValue[];
}

const UNITS = ['year', 'quarter', 'month', 'week', 'day', 'hour'] as const;

export function bucketsOf(field: Field, { path, separator = '/', ranges, interval, timeZone }: FacetOptions): Buckets {
  const label = (key: FieldValue) => {
    if (field.type === 'date') return new Date(key).toISOString();
    return field.type === 'boolean' ? key === 1 : key;
  };
  const refuse = (need: string) => new ArgumentError(`The facet of ${quote(field.name)} ${need}.`);
  const isNumeric = field.type === 'number' || field.type === 'date';
  if (path !== undefined) {
    if (isNumeric || typeof path !== 'string' || typeof separator !== 'string' || separator === '') {
      throw refuse('has a path, which needs a keyword field, and text for the path and its separator');
    }
    return { keysOf: (value) => childOf(path, separator, String(value)), label };
  }
  if (ranges === undefined && interval === undefined) return { label };
  if (!isNumeric) throw refuse('has ranges or an interval, which need a number or date field');
  if (ranges !== undefined) {
    if (!Array.isArray(ranges)) throw refuse('needs its ranges in an array');
    for (const range of ranges) checkOptions("A facet's range", range);
    const intervals = ranges.map((range) => intervalOf(field, range, timeZone));
    const always = [...ranges.keys()];
    const has = (i: number, value: number) => !intervals[i].isBelow(value) && !intervals[i].isAbove(value);
    const keysOf = (value: FieldValue) => always.filter((i) => has(i, value as number));
    return { keysOf, always, isOrdered: true, label: (i) => ranges[i as number].label ?? textOf(ranges[i as number]) };
  }
  if (typeof interval === 'number') {
    if (!(interval > 0 && interval < Infinity)) throw refuse('needs an interval above 0');
    return { keysOf: (value) => [startOfStep(value as number, interval)], label, isOrdered: true };
  }
  if (field.type !== 'date') throw refuse('needs a number for its interval');
  const unit = choiceOption("A facet's interval", interval, UNITS);
  // Values come in rising order, and calendars are slow; so the last interval is tried first.
  let [start, end] = [0, 0];
  const keysOf = (value: FieldValue) => {
    const time = value as number;
    if (time < start || time >= end)
      [start, end] = [startOfUnit(time, unit, timeZone), startOfNextUnit(time, unit, timeZone)];
    return [start];
  };
  return { keysOf, label, isOrdered: true };
}

/** Rounded, so that 0.3 falls in the step of 0.1 that starts at 0.3. */
function startOfStep(value: number, step: number): number {
  const tidy = (number: number) => (Number.isInteger(step) ? number : Number(number.toPrecision(15)));
  return tidy(Math.floor(tidy(value / step)) * step) + 0;
}

function childOf(path: string, separator: string, value: string): string[] {
  const parent = path.endsWith(separator) ? path : path + separator;
  const isTop = parent === separator;
  if (!value.startsWith(parent) && !isTop) return [];
  const from = value.startsWith(parent) ? parent.length : 0;
  const end = value.indexOf(separator, from);
  return from < value.length ? [end < 0 ? value : value.slice(0, end)] : [];
}

/** In query syntax, such as `[10 TO 20}`. */
function textOf({ gt, gte, lt, lte }: RangeBounds): string {
  const show = (bound: QueryValue = '*') => (isDate(bound) ? bound.toISOString() : bound);
  return `${gt === undefined ? '[' : '{'}${show(gt ?? gte)} TO ${show(lt ?? lte)}${lt === undefined ? ']' : '}'}`;
}
