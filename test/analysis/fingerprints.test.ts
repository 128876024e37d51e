import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { MORE_SAMPLES, SAMPLES } from './samples.js';
import { shippedAnalyzers } from './shipped.js';
import { notesOf, tokensOf } from './tokens.js';

/**
 * What each version of an analyzer makes of the texts below. Users' indexes hold that output, so a line here never
 * changes: if the test fails, undo the change or raise the analyzer's version and add a line for it.
 */
const FINGERPRINTS: Record<string, string> = {
  'standard 1': 'd13a0f0474fcca6f',
  'whitespace 1': '8155fb885aded8d1',
  'keyword 1': '717d5e9a94661455',
  'ngram 1': '2b21b41f3eaac130',
  'czech 1': '91ce2f3530d4c3c3',
  'danish 1': 'a0f9e4ad64e3f6e7',
  'german 1': 'd8719803e4db4ee7',
  'greek 1': 'd2208a7e849ee0b4',
  'english 1': '4a883aceb04c398c',
  'spanish 1': '352a241b94464d4d',
  'finnish 1': '357ea5259ea4b1f2',
  'french 1': '9fe0c889f6fcd475',
  'hungarian 1': 'c310a5f9e6ac5554',
  'italian 1': 'daa3589bcbf0c9e2',
  'japanese 1': 'd13a0f0474fcca6f',
  'korean 1': 'd13a0f0474fcca6f',
  'dutch 1': '6f6d05fbe08ee80d',
  'norwegian 1': 'b02a03a082dd8c08',
  'portuguese 1': '67695fb1e0c3e15b',
  'brazilian 1': '67695fb1e0c3e15b',
  'romanian 1': '92e4493281153f86',
  'russian 1': '9ffaf1fe381151e6',
  'swedish 1': 'ce9e90d0f1600f17',
  'turkish 1': '06b8459461f4aa0c',
  'chinese 1': 'd13a0f0474fcca6f',
  'standard 2': 'fb20de63ca666ead',
  'japanese 2': 'fb20de63ca666ead',
  'korean 2': 'fb20de63ca666ead',
  'chinese 2': 'fb20de63ca666ead',
  'arabic 1': 'bedf07b35063dd36',
  'czech 2': 'e6136b4b8d0c125b',
  'danish 2': '54b433b68673175e',
  'german 2': 'b06c50bcd15a33d8',
  'greek 2': 'ca4ac36d474f49da',
  'english 2': '55548f3321fff14a',
  'spanish 2': '2bb908e1c78b7556',
  'finnish 2': '3dfc7c792508eb01',
  'french 2': '09a20baab7dd5e06',
  'irish 1': 'e74037daee038416',
  'hebrew 1': '94cb38b416a372f9',
  'hindi 1': '57e2d50222215903',
  'hungarian 2': 'dfde07b7288c5a08',
  'armenian 1': '27490a10f79c478f',
  'indonesian 1': '83d81c55c169db29',
  'italian 2': 'de100a486aa2a0e2',
  'lithuanian 1': '1f42c29676a82f6a',
  'nepali 1': '33d9d0731f9d7f7f',
  'dutch 2': '35eca9f4f603718b',
  'norwegian 2': 'a2676e0aa06923c3',
  'polish 1': 'f04f9700d1fd74ff',
  'portuguese 2': '3f07e4cf05eb3b1b',
  'brazilian 2': '3f07e4cf05eb3b1b',
  'romanian 2': '5a01e8450ccf7ae8',
  'russian 2': 'c783f658aa432aa4',
  'serbian 1': '699907ca02ab68d0',
  'swedish 2': '7b4cc9dcad78d579',
  'tamil 1': 'd45ddc38337315ac',
  'turkish 2': '71b7aac376eaa54b',
  'ukrainian 1': '24f77e80614c87c7',
};

/** Every second character of some long-settled blocks, alone and between letters. */
const CHARACTERS = [
  [0x20, 0x52f],
  [0x5d0, 0x6ff],
  [0x901, 0x970],
  [0xe01, 0xe5b],
  [0x1e00, 0x2064],
  [0x3000, 0x30ff],
  [0xff01, 0xff9f],
].map(([first, last]) => {
  const characters = Array.from({ length: (last - first) >> 1 }, (_, i) => String.fromCharCode(first + 2 * i));
  return characters.map((character) => `${character} a${character}b`).join(' ');
});

const TEXTS = [
  'XMLHttpRequest iPhone15 utf8 URLs IPv6 3fa9c2e1 my_varName src/getUserName.ts Node.js-based std::vector AT&T',
  'ana@mail.example.org https://example.org/a?b=c v1.7.4 3.14 1,000.50 12:30 U.S.A. C++17 C# .NET __proto__ #tag $x',
  "Marta’s bird's-eye don't we'll O'Brien l'avion dell'arte qu'il Notepad++ co\u00adop a\u200bb a\ud800b",
  'Straße İzmir ırmak ΟΔΟΣ ёлка мой đường ﬁne ＡＢＣ ｶﾞｲﾄﾞ ½ أَحْمَد ٣٤ שָׁלוֹם हिन्दी می\u200cخواهم',
  '我喜欢搜索引擎 検索エンジン 서울에서 \u1112\u1161\u11ab ฉันชอบกินข้าว 𠮷野家 👍🏽 👩\u200d💻 🇫🇷🇩🇪 ❤\ufe0f 1\ufe0f\u20e3',
  ...Object.values(SAMPLES).flatMap(({ stop, phrase, forms }) => [stop, phrase, ...forms]),
  ...CHARACTERS,
];

/** For the versions that keep notes. */
const MORE_TEXTS = [
  '$40 40 € 20% § 12 #7 a?.b (x) => y === ... a & b ≠ 2.5 1,500 1/2 10\u00a0000 Maße résumé',
  'Krankenversicherungsbeitrag Schnellladegerät ziekenhuis barncykel sommerhus kirjakauppa',
  ...Object.values(MORE_SAMPLES).flatMap(({ stop, phrase, forms }) => [stop, phrase, ...forms]),
];

const withEarlier = (analyzer) => (analyzer ? [analyzer, ...withEarlier(analyzer.previous)] : []);
const everyVersion = shippedAnalyzers.flatMap(withEarlier);

test('every version that an index may have is kept', () => {
  expect(everyVersion.map(({ name, version }) => `${name} ${version}`).sort()).toEqual(
    Object.keys(FINGERPRINTS).sort(),
  );
});

test.each(everyVersion)('$name $version gives the tokens that it stands for', (analyzer) => {
  const hash = createHash('sha256');
  for (const text of analyzer.annotate ? [...TEXTS, ...MORE_TEXTS] : TEXTS) {
    hash.update(JSON.stringify([...tokensOf(analyzer, text).map(Object.values), ...notesOf(analyzer, text)]));
  }
  expect(hash.digest('hex').slice(0, 16)).toBe(FINGERPRINTS[`${analyzer.name} ${analyzer.version}`]);
});
