import fc from 'fast-check';
import { expect, test } from 'vitest';
import { languageAnalyzer } from '../../src/analysis/public.js';
import { indexOf } from '../support/small-index.ts';
import { anyText } from './arbitrary-text.js';
import { shipped } from './shipped.js';
import { notesOf } from './tokens.js';

test.each([
  ['plain words, 12 numbers. Well-known: a/b, (c)! Why?', ''],
  ["Résumé, l'été, BÁN re\u0301 Maße", '=résumé =été =bán =ré =maße'],
  ['İzmir οδός ΟΔΟΣ ёлка мой ﬁne أحمد', '=οδόσ =ёлка'],
  ['$40, 40 €, € 40.00 or 1,000.50$', '=$ =$40 =€ =€40 =€ =€40 /40 /00 /1 /000 /50 =$ =$1000.50'],
  ['20%. 5 %! § 12 #7 ２０％', '=% =%20 =% =%5 =§ =§12 =# =#7 =%'],
  ['a?.b, (x)=>y or `??`. Use ===. Or ?.. Or ...', '=?. ==> =?? ==== =?. =...'],
  ['a & b, (*) but a*b and ------- ≠', '=& =* =≠'],
  ['2.5 kg, 1/2 inch, 10\u00a0000', '/2 /5 /1 /2 /10 /000'],
])('%s', (text, notes) => {
  expect(notesOf(shipped('standard'), text).join(' ')).toBe(notes);
});

test.each([
  ['german', 'Krankenversicherungsbeitrag', ['versicherungsbeitrag', 'beitrag'], ['ungsbeitrag']],
  ['german', 'Hausarzt Mittagessen Windenergie', ['arzt', 'essen', 'energie'], []],
  ['german', 'Kaufpreis Ausweis Antwort Bildung Schwein', ['preis'], ['reis', 'eis', 'ort', 'ung', 'wein']],
  ['dutch', 'ziekenhuis fietsenstalling', ['huis', 'stalling'], []],
  ['swedish', 'lastbil gravsten', ['bil', 'sten'], []],
])('%s finds the joints of %s', (name, text, tails, others) => {
  const notes = notesOf(shipped(name), text);
  expect([...tails, ...others].filter((tail) => notes.includes(`-${tail}`))).toEqual(tails);
});

test("a language of one's own has notes only if it asks for them", () => {
  const language = { name: 'own', version: 1 };
  expect(languageAnalyzer(language).version).toBe(1);
  expect(notesOf(languageAnalyzer(language), 'café $4')).toEqual([]);
  expect(notesOf(languageAnalyzer({ ...language, notes: true }), 'café $4')).toEqual(['=café', '=$', '=$4']);
});

test('an index of any text is sound, and no pattern or suggestion meets a note', async () => {
  const texts = [...fc.sample(anyText, { seed: 5, numRuns: 200 }), '=>', ['&&', 'é', '?.', 'é 2.5']];
  const schema = {
    body: 'text',
    flat: { type: 'text', positions: false },
    german: { type: 'text', analyzer: 'german' },
  };
  const index = await indexOf(
    texts.map((text) => ({ body: text, flat: text, german: text })),
    { schema },
  );
  expect((await index.check()).problems).toEqual([]);

  const small = await indexOf([{ body: '=> é', german: 'Hausarzt' }], { schema });
  for (const query of ['*=*', 'german:?arzt', '[* TO a]']) {
    expect((await small.search(query, { syntax: 'lucene', allowLeadingWildcard: true })).total).toBe(0);
  }
});

test('long runs of symbols and digits take no long time', () => {
  for (const unit of ['$1', '1.', '1', '=', '% ', '1,1 €']) {
    expect(notesOf(shipped('german'), unit.repeat(50_000)).length).toBeLessThan(300_000);
  }
});
