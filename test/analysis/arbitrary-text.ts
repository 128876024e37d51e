import fc from 'fast-check';

/** Pieces that the tokenizer has rules for, which uniformly random text would seldom put side by side. */
const PIECES = [
  ...'   \n\t\0.,-_/\\:@#$&+\'’"()·',
  ...'a s t l C N X URL v qu mill Mill running the 0 7 000 1913 :: :// ++ __'.split(' '),
  ...'é É ß İ ı Σ ς й ё ｶ ﾞ Ａ １ ． ﬁ ½ ™ 猫 搜 索 か ー ก ้ ำ 한 ᄒ ᅡ ᆫ ㅋ ا َ ـ ٣ ש ָ क ि ्'.split(' '),
  ...'\u0301 \u0308 \u00ad \u200b \u200c \u200d \ufe0f \ufeff \ud83d \udc00 \ufffd'.split(' '),
  ...'👍 🏽 👩 💻 🇫 🇷 ❤ 𠮷 𝐀 𐐀'.split(' '),
];

const codeUnit = fc.integer({ min: 0, max: 0xffff }).map((unit) => String.fromCharCode(unit));
const piece = fc.constantFrom(...PIECES);
const asciiPiece = fc.constantFrom(...PIECES.filter((text) => text < '\x80'));

/** Any string at all, ill-formed ones included. */
export const anyText: fc.Arbitrary<string> = fc.oneof(
  fc.string({ unit: piece, maxLength: 24, size: 'max' }),
  fc.string({ unit: asciiPiece, maxLength: 24, size: 'max' }),
  fc.string({ unit: fc.oneof(piece, codeUnit), maxLength: 24, size: 'max' }),
  fc.string({ unit: 'binary', maxLength: 12 }),
  fc.string({ unit: 'grapheme', maxLength: 12 }),
);
