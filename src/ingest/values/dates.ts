/** What a date's text is in ISO 8601 under each order. Text such as `01/02/2024` has two values. */
export interface DateSpelling {
  readonly 'day-first'?: string;
  readonly 'month-first'?: string;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const TIME =
  /(?:T|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?([ap]m)? ?(?:(Z|UTC|GMT)|(?:UTC|GMT)?([+-])(\d\d):?(\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})(?:([-/.])(\d\d?)\2(\d\d?)|年(\d\d?)月(\d\d?)日)$/;
/** With dots or dashes, `1.2.24` is as likely a version or a code. */
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$|^(\d\d?)(\/)(\d\d?)\/(\d\d)$/;
const DAY_AND_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[ -]([a-z]{3,9})\.?,?[ -](\d{4}|\d\d)$/i;
const NAME_AND_DAY = /^([a-z]{3,9})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})$/i;
const DAY = 86_400_000;

/** Whether an index takes this spelling as it is. */
export function isIsoSpelling(text: string): boolean {
  return /^\d{4}(?:-\d\d(?:-\d\d(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)?)?)?)?$/.test(text);
}

/** `undefined` for text that is no date. A time with a zone becomes UTC; one without stays without. */
export function dateSpelling(text: string): DateSpelling | undefined {
  if (text.length < 6 || text.length > 50) return undefined;
  const plain = text.normalize('NFKC').replace(WEEKDAY, '');
  const time = TIME.exec(plain);
  const day = time ? plain.slice(0, time.index) : plain;
  const spell = (year: string, month: string | number, date: string) => {
    const iso = isoDay(year, Number(month), Number(date));
    return iso && time ? withTime(iso, time) : iso;
  };
  const both = (dayFirst?: string, monthFirst = dayFirst) =>
    dayFirst || monthFirst ? { 'day-first': dayFirst, 'month-first': monthFirst || undefined } : undefined;

  let parts = YEAR_FIRST.exec(day);
  if (parts) return both(spell(parts[1], parts[3] ?? parts[5], parts[4] ?? parts[6]));
  parts = DAY_AND_NAME.exec(day);
  if (parts) return both(spell(parts[3], monthOf(parts[2]), parts[1]));
  parts = NAME_AND_DAY.exec(day);
  if (parts) return both(spell(parts[3], monthOf(parts[1]), parts[2]));
  const [first, separator, second, year] = YEAR_LAST.exec(day)?.slice(1).filter(Boolean) ?? [];
  if (!year) return undefined;
  // Nobody puts the month first with dots.
  if (separator === '.') return both(spell(year, second, first));
  return both(spell(year, second, first), spell(year, first, second) ?? '');
}

/** Digits in a column known to hold dates: a spreadsheet's count of days, `20240131`, or Unix time. */
export function dateOfDigits(text: string): string | undefined {
  if (/^\d{8}$/.test(text)) return isoDay(text.slice(0, 4), Number(text.slice(4, 6)), Number(text.slice(6)));
  if (/^\d{5}$/.test(text)) return isoTime(Date.UTC(1899, 11, 30) + Number(text) * DAY).slice(0, 10);
  if (/^\d{5}[.,]\d+$/.test(text)) {
    const seconds = Math.round((Number(text.replace(',', '.')) * DAY) / 1000);
    return isoTime(Date.UTC(1899, 11, 30) + 1000 * seconds).slice(0, -1);
  }
  if (/^\d{9,10}$/.test(text)) return isoTime(1000 * Number(text));
  return /^\d{12,13}$/.test(text) ? isoTime(Number(text)) : undefined;
}

function monthOf(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

/** Two-digit years turn at 69, as in POSIX. */
function isoDay(digits: string, month: number, day: number): string | undefined {
  const year = digits.length === 4 ? Number(digits) : Number(digits) + (Number(digits) < 69 ? 2000 : 1900);
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1];
  return day >= 1 && day <= days ? `${String(year).padStart(4, '0')}-${twoDigits(month)}-${twoDigits(day)}` : undefined;
}

function withTime(day: string, time: RegExpExecArray): string | undefined {
  const [, hours, minutes, seconds = '00', fraction = '', half, utc, sign, zoneHours, zoneMinutes = '00'] = time;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : Number(hours);
  const zone = sign ? `${sign}${zoneHours}:${zoneMinutes}` : 'Z';
  const instant = Date.parse(
    `${day}T${twoDigits(hour)}:${minutes}:${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}${zone}`,
  );
  if (Number.isNaN(instant)) return undefined;
  return utc || sign ? isoTime(instant) : isoTime(instant).slice(0, -1);
}

function isoTime(instant: number): string {
  return new Date(instant).toISOString().replace('.000', '');
}

function twoDigits(value: number): string {
  return String(value).padStart(2, '0');
}
