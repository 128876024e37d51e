import type { Rewording } from './analyzer.js';

/** Numbers are padded with zeros to at most this many digits. */
const WIDEST = 10;

/** `42` as "042", "0042" and so on; and those as each other. */
export function otherZeros(word: string): string[] {
  if (word.length > WIDEST || !/^\d+$/.test(word)) return [];
  const digits = word.replace(/^0+(?=.)/, '');
  const padded = Array.from({ length: WIDEST - digits.length + 1 }, (_, zeros) => '0'.repeat(zeros) + digits);
  return padded.filter((other) => other !== word);
}

interface Rule {
  readonly pattern: RegExp;
  reword(found: string): string[];
  readonly isCode?: boolean;
}

/** A pattern that is not part of a longer word or number. */
const alone = ({ source }: RegExp) => new RegExp(`(?<![\\p{L}\\d]|\\d[.,])(?:${source})(?![\\p{L}\\d]|[.,]\\d)`, 'giu');
/** The same, but that a unit may follow. */
const amount = ({ source }: RegExp) => new RegExp(`(?<![\\p{L}\\d]|\\d[.,])(?:${source})(?!\\d|[.,]\\d{3})`, 'giu');

const squeezed = (code: string): string[] => [code.replace(/[\s-]/g, '').toLowerCase()];
const digitsOf = (text: string): string => text.replace(/\D/g, '');

/** Fewer digits in groups are more often several numbers. */
const SHORTEST_GROUPED = 5;
const SHORTEST_PHONE = 8;

/** A phone number has a country's code from abroad, and in most countries a zero in its place at home. */
function dialled(number: string): string[] {
  const [digits, local] = [number.replace('(0)', ''), number.replace(/^\+\d{1,3}\D+(?:0\))?/, '')].map(digitsOf);
  if (digits.length < SHORTEST_PHONE) return digits.length < SHORTEST_GROUPED ? [] : [digits];
  return local === digits ? [digits, digits.replace(/^0+/, '')] : [digits, local, `0${local}`];
}

const RULES: readonly Rule[] = [
  // Thousands. Dots are no decimal points if there are two of them.
  {
    pattern: amount(/[1-9]\d{3,}|[1-9]\d{0,2}(?:(?:\s\d{3})+|(?:\.\d{3}){2,}|(?:,\d\d)*(?:,\d{3})+)/),
    reword: (number) => [digitsOf(number)],
    isCode: true,
  },
  // Phone numbers, and other digits in groups.
  { pattern: alone(/\+?\(?\d+(?:(?:\)?[\s/-]\(?|\))\d+)*|\+?\d+(?:\.\d{2,}){2,}/), reword: dialled, isCode: true },
  // Postcodes of letters and digits.
  {
    pattern: alone(/[a-z]{1,2}\d[a-z\d]?[\s-]?\d[a-z][a-z\d]/),
    reword: squeezed,
    isCode: true,
  },
  // Bank accounts.
  { pattern: alone(/[a-z]{2}\d\d(?: ?[a-z\d]{4})(?: ?\d{4}){1,6}(?: ?\d{1,3})?/), reword: squeezed, isCode: true },
  // Prices.
  { pattern: amount(/\d+[.,]00/), reword: (price) => [price.slice(0, -3)] },
  // Dimensions.
  {
    pattern: alone(/\d+(?:[.,]\d+)?(?:\s?[x×*]\s?\d+(?:[.,]\d+)?)+[a-z]*/),
    reword: (size) => ['x', ' x ', '×'].map((times) => size.replace(/(?<=\d)\s?[x×*]\s?(?=\d)/gi, times)),
  },
];

const DOTTED_THOUSANDS: readonly Rule[] = [
  { pattern: amount(/[1-9]\d{0,2}\.\d{3}/), reword: (number) => [digitsOf(number)] },
  { pattern: amount(/[1-9]\d{0,2}\s?\d{3}/), reword: (number) => [digitsOf(number).replace(/\d{3}$/, '.$&')] },
];

/** Numbers and codes with other marks between their digits, or with none. */
export function numberRewordings(text: string, decimalComma: boolean): Rewording[] {
  if (!/\d/.test(text)) return [];
  // With a decimal comma, `1,500` is no number of thousands.
  const isDecimal = (found: string) => decimalComma && /^\d+,\d+$/.test(found);
  return (decimalComma ? [...RULES, ...DOTTED_THOUSANDS] : RULES).flatMap(({ pattern, reword, isCode }) =>
    [...text.matchAll(pattern)].flatMap(({ 0: found, index: start }) =>
      reword(found)
        .filter((other) => (isCode ? !isDecimal(found) : other !== found))
        .map((other) => ({ start, end: start + found.length, text: other, isCode })),
    ),
  );
}
