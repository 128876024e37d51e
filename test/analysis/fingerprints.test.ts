import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { SAMPLES } from './samples.js';
import { shippedAnalyzers } from './shipped.js';
import { tokensOf } from './tokens.js';

/**
 * What each version of an analyzer makes of the texts below. Users' indexes hold that output, so a line here never
 * changes: if the test fails, undo the change or raise the analyzer's version and add a line for it.
 */
const FINGERPRINTS: Record<string, string> = {
  'standard 1': 'df37739b48f03720',
  'whitespace 1': '8155fb885aded8d1',
  'keyword 1': '717d5e9a94661455',
  'ngram 1': '2b21b41f3eaac130',
  'czech 1': '0d41cc590f39c843',
  'danish 1': '289d2613ac279128',
  'german 1': 'c6bc0fcb2dae6240',
  'greek 1': 'bda868af8590bf33',
  'english 1': '91294d0b36b223f7',
  'spanish 1': 'cd81dc6c1436a77a',
  'finnish 1': '64e06e02d0461201',
  'french 1': 'e706f2e8ec2535e8',
  'hungarian 1': '4ad1032ef894afa5',
  'italian 1': 'e00a041a4f296c4e',
  'japanese 1': 'df37739b48f03720',
  'korean 1': 'df37739b48f03720',
  'dutch 1': 'a84f22b5d166209a',
  'norwegian 1': '7f028848cff8a889',
  'portuguese 1': '5e506e619b3f315a',
  'brazilian 1': '5e506e619b3f315a',
  'romanian 1': '579fe84b12f66477',
  'russian 1': 'b9e4a4a49ed044bc',
  'swedish 1': 'c036ec63a43374b2',
  'turkish 1': '8c17b7c0b9c1e174',
  'chinese 1': 'df37739b48f03720',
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

test.each(shippedAnalyzers)('$name gives the tokens that its version stands for', (analyzer) => {
  const hash = createHash('sha256');
  for (const text of TEXTS) hash.update(JSON.stringify(tokensOf(analyzer, text).map(Object.values)));
  expect(hash.digest('hex').slice(0, 16)).toBe(FINGERPRINTS[`${analyzer.name} ${analyzer.version}`]);
});
