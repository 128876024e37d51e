const TYPOGRAPHIC = /[\u02bb\u02bc\u05be\u05f3\u05f4\u2010\u2011\u2018\u2019\u2044\uff01-\uff5e]/g;

/** Makes apostrophes, hyphens and full-width forms ASCII. Every character keeps its index. */
export function straighten(text: string): string {
  return text.replace(TYPOGRAPHIC, (character) => {
    if (character >= '\uff01') return String.fromCharCode(character.charCodeAt(0) - 0xfee0);
    if (character === '\u2044') return '/';
    return '\u05be\u2010\u2011'.includes(character) ? '-' : "'";
  });
}

/** Invisible characters (but not the tags that spell a flag), tatweel, and an emoji's skin tone. */
const IGNORED =
  /\p{Default_Ignorable_Code_Point}(?<!\u{1f3f4}[\u{e0020}-\u{e007f}]{1,8})|\u0640|(?<=.)\p{Emoji_Modifier}/gu;
/** Normalizing takes time quadratic in a run of marks, so marks past Unicode's stream-safe limit are dropped. */
const EXCESS_MARKS = /(?<=[\p{M}\uff9e\uff9f]{30})[\p{M}\uff9e\uff9f]/gu;

/** A word as it is properly written, case and accents included: composed, and with nothing invisible in it. */
export function tidy(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text.replace(IGNORED, '').replace(EXCESS_MARKS, '').normalize('NFKC');
}

/** The accents of alphabets, except those of й, ў and ї; the vowel points of Hebrew and Arabic; and tatweel. */
const OPTIONAL_MARKS =
  /(?<![иуИУ])\u0306|(?<![іІ])\u0308|(?![\u0306\u0308])(?=\p{M})[\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u20ff\ufe20-\ufe2f\u0483-\u06ff]|\u0640/gu;

/** Letters that have no decomposition, each followed by what people type for it. */
const PLAIN_LETTERS = new Map(
  'æae œoe þth đd ðd ħh łl ŋn øo ŧt əe ɓb ɗd ƙk ςσ ٱا ىي یي ةه کك'.split(' ').map((pair) => [pair[0], pair.slice(1)]),
);
const NATIVE_DIGIT = /(?=\p{Nd})[\u0660-\u1819]/gu;

/**
 * The form in which text is compared: with no case, optional accents, compatibility forms, invisible characters,
 * apostrophes or thousands separators, and with ASCII digits.
 */
export function fold(text: string): string {
  if (/^[ -&(-+\--~]*$/.test(text)) return text.toLowerCase();
  return (
    straighten(tidy(text).normalize('NFKD'))
      .replace(OPTIONAL_MARKS, '')
      // The round trip is full case folding: ẞ to ß to SS to ss, and ı to I to i.
      .toLowerCase()
      .toUpperCase()
      .toLowerCase()
      .replace(/[æ-ی]/g, (letter) => PLAIN_LETTERS.get(letter) ?? letter)
      .replace(NATIVE_DIGIT, digitValue)
      .replace(/'|(?<=\d),(?=\d)/g, '')
      .normalize('NFC')
  );
}

/** A script's zero is at a multiple of 16, except in the Indic blocks, where it is 6 further on. */
function digitValue(digit: string): string {
  const unit = digit.charCodeAt(0);
  return String((unit >= 0x966 && unit <= 0xdef ? unit - 6 : unit) & 15);
}
