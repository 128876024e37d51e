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
  'standard 2': '7ab162a212a73a1e',
  'japanese 2': '7ab162a212a73a1e',
  'korean 2': '7ab162a212a73a1e',
  'chinese 2': '7ab162a212a73a1e',
  'arabic 1': '7c5c724aca1a15e7',
  'czech 2': '6fd0d562ae7655e3',
  'danish 2': '554f76b0c5fdd0a3',
  'german 2': '7dfadee2a42ccd76',
  'greek 2': 'f43c0ae8ae828392',
  'english 2': 'd9d7d7886e3e51a2',
  'spanish 2': '0e602236c6e7f58a',
  'finnish 2': '3a2caa16d7acff5b',
  'french 2': '2fdbf48fe608e158',
  'irish 1': 'c9adecdd3dd8c9b3',
  'hebrew 1': 'c545ed418c6506ad',
  'hindi 1': 'b450d71e259acfa1',
  'hungarian 2': '18588b9a32dd0ca3',
  'armenian 1': 'd029a3c5074605c5',
  'indonesian 1': '27a728a2791c480e',
  'italian 2': '651f7c023fc21559',
  'lithuanian 1': '64a06ac6ee50a129',
  'nepali 1': 'deee731d9adf7fac',
  'dutch 2': 'ccb68cac6480eef2',
  'norwegian 2': '00e1d8b1345b9886',
  'polish 1': '678b0c9e18e4a6a0',
  'portuguese 2': '3284c531bce90d8f',
  'brazilian 2': '3284c531bce90d8f',
  'romanian 2': '02258d20bd8e8928',
  'russian 2': 'c73f53f27dd3da77',
  'serbian 1': '4753dd730b1eba01',
  'swedish 2': '5a94106aad6ab0ce',
  'tamil 1': 'd88f5f359352cbcb',
  'turkish 2': 'e46534b4c4ef7636',
  'ukrainian 1': '180574865357e8f8',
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
