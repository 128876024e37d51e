import { ArgumentError, quote } from '../base/errors.js';
import { remembered } from '../base/lazy.js';

/** The instants that date text stands for, in epoch milliseconds. Both ends are included. */
export interface DateSpan {
  first: number;
  last: number;
}

export interface DateOptions {
  /** The IANA zone or offset of text that names none. Default: UTC. */
  timeZone?: string;
  /** Also read this locale's numeric form, such as `6/1/2005` in `en-US` or `1.6.2005` in `de`. */
  locale?: string;
}

export const CALENDAR_UNITS = ['year', 'quarter', 'month', 'week', 'day', 'hour', 'minute', 'second'] as const;

export type CalendarUnit = (typeof CALENDAR_UNITS)[number];

/** How far a zone's clocks are ahead of UTC at an instant. A "wall time" is an instant plus that. */
type Zone = (instant: number) => number;

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
/** The furthest from 1970 that a Date can be. */
export const MAX_TIME = 8.64e15;
/** The Gregorian calendar repeats every 400 years. */
const CYCLE = 146_097 * DAY;

const ISO =
  /^(\d{4}|[+-]\d{6})(?:(?:-|(?=\d{4}))(\d\d)(?:-?(\d\d)(?:[T ](\d\d)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?)? ?(Z|[+-][\d:]+)?)?)?)?$/i;
const NUMERIC = /^(\d{1,4})([-./]) ?(\d\d?)\2 ?(\d{1,4})\.?(?=$|[T ])/;
const OFFSET = /^(?:Z|UTC|GMT)?(?:([-+−])([01]?\d|2[0-3])(?::?([0-5]\d)(?::(\d\d))?)?)?$/i;

const zones = new Map<string, Zone>();
const partOrders = new Map<string, string[]>();

/** Reads ISO 8601 text, from a bare year down to milliseconds. `undefined` if it is no date, or an impossible one. */
export function parseDateSpan(text: string, { timeZone, locale }: DateOptions = {}): DateSpan | undefined {
  const match = ISO.exec(text) ?? (locale === undefined ? null : ISO.exec(localToIso(text, locale)));
  if (!match) return undefined;
  const [, year, month, day, hour, minute, second, fraction, offset] = match;
  const monthIndex = +(month ?? 1) - 1;
  const midnight = wallTime(+year, monthIndex, +(day ?? 1));
  const nextMonth = wallTime(+year, monthIndex + 1, 1);
  if (monthIndex < 0 || monthIndex > 11 || day === '00' || midnight >= nextMonth) return undefined;
  if (+hour > 23 || +minute > 59 || +second > 59 || Math.abs(midnight) > MAX_TIME) return undefined;
  const zone = offset ? fixedZone(offset) : zoneNamed(timeZone);
  if (!zone) return undefined;
  if (!hour) {
    const end = day ? midnight + DAY : month ? nextMonth : wallTime(+year + 1, 0, 1);
    return { first: instantOf(midnight, zone), last: instantOf(end, zone) - 1 };
  }
  const milliseconds = fraction ? +fraction.slice(0, 3).padEnd(3, '0') : 0;
  const first = instantOf(
    midnight + +hour * HOUR + +(minute ?? 0) * 60_000 + +(second ?? 0) * 1000 + milliseconds,
    zone,
  );
  const length = fraction ? 10 ** Math.max(0, 3 - fraction.length) : second ? 1000 : minute ? 60_000 : HOUR;
  return { first, last: first + length - 1 };
}

/** The first instant of the unit that `instant` falls in. Weeks start on Monday. */
export function startOfUnit(instant: number, unit: CalendarUnit, timeZone?: string): number {
  return unitStart(instant, unit, zoneNamed(timeZone), 0);
}

/** The first instant after the unit that `instant` falls in. */
export function startOfNextUnit(instant: number, unit: CalendarUnit, timeZone?: string): number {
  return unitStart(instant, unit, zoneNamed(timeZone), 1);
}

function unitStart(instant: number, unit: CalendarUnit, zone: Zone, ahead: number): number {
  const wall = instant + zone(instant);
  // An hour that the clocks repeat is two hours.
  const fixed = unit === 'hour' ? HOUR : unit === 'minute' ? 60_000 : unit === 'second' ? 1000 : 0;
  if (fixed) return instant - modulo(wall, fixed) + ahead * fixed;
  if (unit === 'day' || unit === 'week') {
    const length = unit === 'day' ? DAY : 7 * DAY;
    // 1970 began three days after a Monday.
    return instantOf(wall - modulo(wall + 3 * DAY, length) + ahead * length, zone);
  }
  const date = new Date(clamped(wall));
  const months = unit === 'year' ? 12 : unit === 'quarter' ? 3 : 1;
  return instantOf(
    wallTime(date.getUTCFullYear(), (Math.floor(date.getUTCMonth() / months) + ahead) * months, 1),
    zone,
  );
}

/** `Date.UTC`, but for any year: that takes 0 to 99 for 1900 to 1999. */
function wallTime(year: number, monthIndex: number, day: number): number {
  return Date.UTC(2000 + (year % 400), monthIndex, day) + (Math.trunc(year / 400) - 5) * CYCLE;
}

/** Of a time that the clocks show twice, the earlier. One that they skip is read with the offset before the change. */
function instantOf(wall: number, zone: Zone): number {
  const before = zone(wall - DAY);
  if (zone(wall - before) === before) return wall - before;
  const after = zone(wall + DAY);
  return wall - (zone(wall - after) === after ? after : before);
}

const utc: Zone = () => 0;

function fixedZone(text: string): Zone | undefined {
  const match = text === 'Z' ? [] : OFFSET.exec(text);
  if (!match) return undefined;
  const [, sign, hours, minutes = 0, seconds = 0] = match;
  const offset = (sign === '+' ? 1000 : -1000) * (+hours * 3600 + +minutes * 60 + +seconds);
  return sign ? () => offset : utc;
}

function zoneNamed(timeZone?: string): Zone {
  if (timeZone === undefined) return utc;
  return remembered(zones, timeZone, () => {
    const fixed = fixedZone(timeZone);
    if (fixed) return fixed;
    const advice = `timeZone must be a name such as "Europe/Paris" or an offset such as "+02:00", not ${quote(timeZone)}.`;
    const format = dateFormat('en', { timeZone, timeZoneName: 'longOffset' }, advice);
    return (instant) => (fixedZone(format.format(clamped(instant)).replace(/.*\s/, '')) ?? utc)(instant);
  });
}

/** Rewrites a leading date in the locale's numeric form. A four-digit year that comes first is taken as such. */
function localToIso(text: string, locale: string): string {
  const localOrder = remembered(partOrders, locale, () =>
    dateFormat(locale, { calendar: 'gregory' }, `locale must be a tag such as "en-GB", not ${quote(locale)}.`)
      .formatToParts(0)
      .map((part) => part.type)
      .filter((type) => /^(year|month|day)$/.test(type)),
  );
  return text.replace(NUMERIC, (_, first: string, _separator, second: string, third: string) => {
    const order = first.length === 4 ? ['year', 'month', 'day'] : localOrder;
    const part = (type: string) => [first, second, third][order.indexOf(type)];
    const year = part('year');
    // Two-digit years run from 1969 to 2068, as in POSIX.
    const century = year.length !== 2 ? '' : +year < 69 ? 20 : 19;
    return `${century}${year}-${part('month').padStart(2, '0')}-${part('day').padStart(2, '0')}`;
  });
}

function dateFormat(locale: string, options: Intl.DateTimeFormatOptions, advice: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat(locale, options);
  } catch {
    throw new ArgumentError(advice);
  }
}

function clamped(instant: number): number {
  return Math.max(-MAX_TIME, Math.min(MAX_TIME, instant));
}

function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}
