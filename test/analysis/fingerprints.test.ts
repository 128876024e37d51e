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
  'standard 2': '9f5f73dd27a0d495',
  'japanese 2': '9f5f73dd27a0d495',
  'korean 2': '9f5f73dd27a0d495',
  'chinese 2': '9f5f73dd27a0d495',
  'arabic 1': '9210f6c6b48cc14c',
  'czech 2': 'd088076d3b8d5031',
  'danish 2': 'f6e3437235743480',
  'german 2': 'eab599cbcdbf6c42',
  'greek 2': '688bf14112668627',
  'english 2': '3d1bd4090cd2bc7a',
  'spanish 2': '92735eae4713ff9d',
  'finnish 2': '317dcdff68832dd2',
  'french 2': 'd2a53df824b07579',
  'irish 1': '4ad66c521f019f9b',
  'hebrew 1': '0fde0a1641496843',
  'hindi 1': 'ad03ae3d8d002239',
  'hungarian 2': 'cb9327916704e18f',
  'armenian 1': '136c1b5642c6ce2a',
  'indonesian 1': 'f0078c87f7541843',
  'italian 2': '56c998a76c35c0fd',
  'lithuanian 1': '619d70d7a0165dac',
  'nepali 1': '58f11996c42a1a98',
  'dutch 2': '49214e3617ad43d2',
  'norwegian 2': 'c91b5cc79330e3b1',
  'polish 1': 'e3457731489ef42d',
  'portuguese 2': '3c6bc8498f689ad5',
  'brazilian 2': '3c6bc8498f689ad5',
  'romanian 2': '896eef80f96d4091',
  'russian 2': '242560088e77d216',
  'serbian 1': '81b9c17b7e1ef1e3',
  'swedish 2': 'b1fc27f36421d03c',
  'tamil 1': 'c0218a8c93d60fde',
  'turkish 2': 'f059ba3d53287104',
  'ukrainian 1': 'd9882326e8c53443',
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
