import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ArgumentError } from '../../src/base/errors.js';
import { CALENDAR_UNITS, parseDateSpan, startOfNextUnit, startOfUnit } from '../../src/schema/dates.js';

const iso = (instant) => new Date(instant).toISOString();

function span(text, options?) {
  const found = parseDateSpan(text, options);
  return found && [iso(found.first), iso(found.last)];
}

describe('parseDateSpan', () => {
  test.each([
    ['2021', '2021-01-01T00:00:00.000Z', '2021-12-31T23:59:59.999Z'],
    ['2020-02', '2020-02-01T00:00:00.000Z', '2020-02-29T23:59:59.999Z'],
    ['2020-12-31', '2020-12-31T00:00:00.000Z', '2020-12-31T23:59:59.999Z'],
    ['20200229', '2020-02-29T00:00:00.000Z', '2020-02-29T23:59:59.999Z'],
    ['2020-03-04T05', '2020-03-04T05:00:00.000Z', '2020-03-04T05:59:59.999Z'],
    ['2020-03-04 05:06', '2020-03-04T05:06:00.000Z', '2020-03-04T05:06:59.999Z'],
    ['2020-03-04t05:06:07z', '2020-03-04T05:06:07.000Z', '2020-03-04T05:06:07.999Z'],
    ['2020-03-04T05:06:07.5', '2020-03-04T05:06:07.500Z', '2020-03-04T05:06:07.599Z'],
    ['2020-03-04T05:06:07.123456Z', '2020-03-04T05:06:07.123Z', '2020-03-04T05:06:07.123Z'],
    ['2020-03-04T05:06+05:30', '2020-03-03T23:36:00.000Z', '2020-03-03T23:36:59.999Z'],
    ['2020-03-04 05:06:07 -0800', '2020-03-04T13:06:07.000Z', '2020-03-04T13:06:07.999Z'],
    ['0050', '0050-01-01T00:00:00.000Z', '0050-12-31T23:59:59.999Z'],
    ['-000044-03-15', '-000044-03-15T00:00:00.000Z', '-000044-03-15T23:59:59.999Z'],
  ])('%s covers its whole unit', (text, first, last) => expect(span(text)).toEqual([first, last]));

  test.each([
    ...['', 'soon', '21', '202001', '2021-02-29', '1900-02-29', '2020-13', '2020-00', '2020-04-31', '2020-01-00'],
    ...['2020-01-01T24', '2020-01-01T10:60', '2020-01-01T10:00+25:00', '+999999', '6/1/2005', '2020-01-01x'],
  ])('%j is no date', (text) => expect(span(text)).toBeUndefined());

  test('reads whatever a Date writes', () => {
    const roundTrip = (date) => {
      expect(parseDateSpan(date.toISOString())).toEqual({ first: +date, last: +date });
    };
    fc.assert(fc.property(fc.date({ noInvalidDate: true }), roundTrip), { seed: 1, numRuns: 500 });
  });

  test.each([
    ['6/1/2005', 'en-US', '2005-06-01'],
    ['6/1/2005', 'en-GB', '2005-01-06'],
    ['1.6.05', 'de', '2005-06-01'],
    ['1/6/75', 'fr', '1975-06-01'],
    ['2005/6/1', 'ja', '2005-06-01'],
    ['2005/6/1', 'en-GB', '2005-06-01'],
    ['2005. 6. 1.', 'ko', '2005-06-01'],
    ['1/6/2005', 'th', '2005-06-01'],
    ['6/1/2005 10:30', 'en-US', '2005-06-01T10:30'],
  ])('%s in %s is %s', (text, locale, same) => expect(span(text, { locale })).toEqual(span(same) ?? 'a date'));

  test('a day is as long as the zone makes it', () => {
    const timeZone = 'America/New_York';
    expect(span('2021-03-14', { timeZone })).toEqual(['2021-03-14T05:00:00.000Z', '2021-03-15T03:59:59.999Z']);
    expect(span('2021-11-07', { timeZone })).toEqual(['2021-11-07T04:00:00.000Z', '2021-11-08T04:59:59.999Z']);
    expect(span('2018-11-04', { timeZone: 'America/Sao_Paulo' })[0]).toBe('2018-11-04T03:00:00.000Z');
    expect(span('2021', { timeZone: '+05:45' })[0]).toBe('2020-12-31T18:15:00.000Z');
    expect(span('2021-06-01T00:00Z', { timeZone })[0]).toBe('2021-06-01T00:00:00.000Z');
  });

  test('refuses a zone or a locale that does not exist', () => {
    expect(() => parseDateSpan('2021', { timeZone: 'Mars/Olympus' })).toThrow(ArgumentError);
    expect(() => parseDateSpan('1/1/2021', { locale: 'not a locale' })).toThrow(ArgumentError);
  });
});

describe('calendar units', () => {
  test.each([
    ['year', '2021-01-01T00', '2022-01-01T00'],
    ['quarter', '2021-10-01T00', '2022-01-01T00'],
    ['month', '2021-11-01T00', '2021-12-01T00'],
    ['week', '2021-11-01T00', '2021-11-08T00'],
    ['day', '2021-11-07T00', '2021-11-08T00'],
    ['hour', '2021-11-07T15', '2021-11-07T16'],
  ])('the %s of a Sunday afternoon', (unit, start, next) => {
    const instant = Date.parse('2021-11-07T15:20Z');
    expect(iso(startOfUnit(instant, unit))).toBe(`${start}:00:00.000Z`);
    expect(iso(startOfNextUnit(instant, unit))).toBe(`${next}:00:00.000Z`);
  });

  test('units tile time in any zone', () => {
    const zones = fc.constantFrom(undefined, '-03:30', 'Europe/London', 'America/Sao_Paulo', 'Asia/Kolkata');
    const instants = fc.integer({ min: -100_000, max: 500_000 }).map((hours) => hours * 3_600_007);
    const tiles = (instant, unit, zone) => {
      const [start, next] = [startOfUnit(instant, unit, zone), startOfNextUnit(instant, unit, zone)];
      expect(start <= instant && instant < next).toBe(true);
      expect([startOfUnit(next - 1, unit, zone), startOfUnit(next, unit, zone)]).toEqual([start, next]);
    };
    fc.assert(fc.property(instants, fc.constantFrom(...CALENDAR_UNITS), zones, tiles), { seed: 2, numRuns: 300 });
  });
});
