import { exactNumber } from '../../schema/inference.js';

/** What a number's text comes to under each decimal mark. Text such as `1,234` has two values, and `12` the same twice. */
export interface NumberSpelling {
  readonly point?: number;
  readonly comma?: number;
}

const PLAIN_INTEGER = /^-?\d{1,15}$/;

/** Plain spaces part thousands only where the text is not as likely to be a telephone number. */
function grammar(mark: string, separator: string): RegExp {
  const grouped = String.raw`[1-9]\d{0,2}(?:(?:[${separator}'’]\d{3})+| \d{3}|(?: \d{3})+(?=[${mark}]))|[1-9]\d?(?:,\d\d)+,\d{3}`;
  return new RegExp(
    String.raw`^[+-]?(?:(?:\d+|${grouped})(?:[${mark}]\d+)?|\.\d+|\d+(?:[${mark}]\d+e[+-]?|e[+-])\d+)$`,
    'i',
  );
}

const WITH_POINT = grammar('.', ',');
const WITH_COMMA = grammar(',', '.');

/** `undefined` for text that is no number, or one whose digits would change. */
export function numberSpelling(text: string): NumberSpelling | undefined {
  if (PLAIN_INTEGER.test(text)) return { point: Number(text), comma: Number(text) };
  if (text.length > 40) return undefined;
  const plain = text
    .replace(/[\u00a0\u202f\u2009]/g, "'")
    .normalize('NFKC')
    .replace('−', '-');
  const point = WITH_POINT.test(plain) ? exactNumber(plain.replace(/[,'’ ]/g, '')) : undefined;
  const comma =
    WITH_COMMA.test(plain) && plain[0] !== '.'
      ? exactNumber(plain.replace(/[.'’ ]/g, '').replace(',', '.'))
      : undefined;
  return point === undefined && comma === undefined ? undefined : { point, comma };
}

/** An amount without its currency or percent sign, and with an accountant's `(15)` or `15-` as `-15`. */
export function withoutUnit(text: string): string {
  const bare = (amount: string) => amount.replace(/^([+-]?)\p{Sc}\s?|\s?[\p{Sc}%]$/u, '$1');
  const negative = /^\((.+)\)$|^(.+)-$/.exec(bare(text));
  return negative ? `-${bare(negative[1] ?? negative[2])}` : bare(text);
}

export function booleanOf(text: string): boolean | undefined {
  return /^true$/i.test(text) ? true : /^false$/i.test(text) ? false : undefined;
}

/** Also the words that mean true and false only where a field is known to be boolean. */
export function lenientBooleanOf(text: string): boolean | undefined {
  return /^(?:y|yes|t|on|1)$/i.test(text) ? true : /^(?:n|no|f|off|0)$/i.test(text) ? false : booleanOf(text);
}
