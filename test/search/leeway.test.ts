import { describe, expect, test } from 'vitest';
import { registerAnalyzer } from '../../src/analysis/public.js';
import { shipped } from '../analysis/shipped.js';
import { idsFor, indexOf } from '../support/small-index.ts';

const schemaOf = (analyzer) => ({ schema: { body: { type: 'text', analyzer } } });

/** The texts that a query finds, best first. A `…` after it makes its last word unfinished. */
async function found(analyzer, texts, query, options = {}) {
  const index = await indexOf(texts, schemaOf(analyzer));
  const ids = await idsFor(index, query.replace('…', ''), { prefix: query.endsWith('…'), operator: 'and', ...options });
  return ids.map((id) => texts[id - 1]);
}

/** The analyzer, the query, what it finds in any order, and what it does not find. Model-labelled. */
type Case = [analyzer: string, query: string, wanted: string[], unwanted?: string[]];

const WITHOUT_NOTES: Case[] = [
  ['standard', '10000', ['10,000 steps', '10 000 steps', '10\u202f000 steps', "10'000"], ['10.000 grams', '10 or 000']],
  ['standard', '1 500 000', ['1500000', '1,500,000', '1.500.000', '15,00,000']],
  ['standard', '1,500', ['1500 m', '1 500 m'], []],
  ['english', '31415', ['31 415 people'], ['pi is 3.1415', '314.15']],
  ['german', '2500', ['2.500 Euro', '2 500 Euro', '2500 Euro'], ['25 Euro', '25.00 Uhr']],
  ['french', '2 500 km', ['2500 km', '2.500 km', '2 500 km']],
  ['italian', '2.500km', ['2500km', '2500 km']],
  ['standard', '030 1234567', ['030/1234567', '(030) 123 45 67', '0301234567', '+49 30 1234567'], ['030 1234568']],
  ['standard', '+49 30 1234567', ['030 123 45 67', '+49 (0)30 1234567', '+49301234567'], ['+49 40 1234567']],
  ['standard', '(202) 555-0143', ['2025550143', '202.555.0143', '+1 202 555 0143'], ['202 555 0144']],
  ['standard', '0612345678', ['06 12 34 56 78', '06.12.34.56.78']],
  ['standard', 'sw1a1aa', ['London SW1A 1AA'], ['London SW1A 2AA']],
  ['standard', 'K1A 0B1', ['Ottawa K1A0B1']],
  ['standard', '11455', ['114 55 Stockholm', '11-455'], ['1 1 4 5 5']],
  ['standard', '114 55', ['11455 Stockholm']],
  ['standard', '2025550…', ['(202) 555-0143'], ['(202) 555-1043']],
  ['standard', 'DE89370400440532013000', ['DE89 3704 0044 0532 0130 00']],
  ['standard', 'usa', ['U. S. A. today']],
  ['standard', 'hg wells', ['H. G. Wells'], ['Hg is mercury']],
  ['korean', '사람들이', ['사람이 많다']],
  ['korean', '집이', ['집 구하기']],
  ['korean', '종이', ['종이 접기'], ['종류']],
  ['standard', '1012ab', ['1012 AB Amsterdam']],
  ['standard', 'INV-42', ['INV-0042', 'INV-42', 'inv 042', 'INV00042'], ['INV-420', 'INV-4002']],
  ['standard', 'S01E05', ['s1e5', 'S1 E05'], ['S01E15']],
  ['standard', '$40.00', ['for $40', '$40.00'], ['$400']],
  ['standard', '1.05', ['1.05 m'], ['1.5 m']],
  ['standard', '30x40cm', ['30 × 40 cm', '30×40cm', '30 x 40 cm'], ['40×30 cm']],
  ['standard', '10×20×30', ['10x20x30', '10 x 20 x 30']],
  ['standard', '10x20x30', ['10 × 20 × 30', '10 x 20 x 30']],
  ['standard', 'httprequest', ['XMLHttpRequest'], ['request over HTTP']],
  ['english', 'elementsbytag', ['getElementsByTagName'], ['elements sorted by their tag']],
  ['standard', 'jrr tolkien', ['J. R. R. Tolkien', 'Mr J R R Tolkien'], ['R. J. Tolkien']],
  ['standard', 'j. k. rowling', ['JK Rowling', 'J.K. Rowling']],
  ['standard', 'müller', ['Mueller', 'Müller', 'Muller']],
  ['german', 'müll…', ['Muellabfuhr', 'Müllabfuhr']],
  ['german', 'steuererklaer…', ['Steuererklärung']],
  ['german', 'Versicherung', ['Versicherungsvertrag', 'Versicherungen']],
  ['japanese', 'リンゴのけーき', ['りんごのケーキ'], ['みかんのケーキ']],
  ['japanese', '"らーめん"', ['ラーメン屋'], ['ラー油とめん']],
  ['chinese', '头发', ['頭髮', '头发'], ['發現']],
  ['chinese', '"臺灣裡"', ['台湾里', '台灣裏']],
  ['korean', '학교에서는', ['학교 생활', '학교가 멀다'], ['집에서는 쉰다']],
  ['korean', '책을', ['책 읽기'], ['물을 마신다']],
  ['korean', '사과', ['사과를 샀다'], ['사람', '회사']],
  ...['ㄷ', '도', '돗', '도서', '도석', '도서고', '도서과'].map(
    (typed): Case => ['korean', `${typed}…`, ['도서관'], ['바람']],
  ),
  ['korean', '달…', ['닭고기', '다리', '달빛'], ['단풍']],
];

const WITH_NOTES: Case[] = [
  ['standard', 'mueller', ['Müller', 'Mueller']],
  ['standard', 'ueb…', ['Übung'], ['Ubuntu']],
  ['standard', 'poet', ['a poet'], ['a pot']],
  ['danish', 'aarhus', ['Århus']],
  ['standard', '=>', ['(a) => b', 'x=>y', '=>'], ['a >= b', 'a = b']],
  ['standard', '~*', ['a ~* b'], ['a ~ b']],
  ['german', 'Rad', ['Fahrrad', 'Radweg'], ['Konfigurationsgraduierung']],
  ['standard', 'salt and pepper', ['Salt & Pepper'], ['Salt, pepper']],
  ['standard', '??', ['a ?? b'], ['what?']],
  ['german', 'Versicherung', ['Krankenversicherungen', 'Rentenversicherungsbeitrag'], ['Sicherung']],
  ['german', 'Schlüssel', ['Autoschlüssel', 'Schlüsselbund']],
  ['german', 'Reis', ['Milchreis'], ['Kaufpreis', 'Kreis']],
  ['german', 'Bild', ['Titelbild', 'Bildschirm'], ['Bildung']],
  ['german', 'fahrr…', ['Kinderfahrrad']],
  ['dutch', 'boom', ['appelboom', 'boomhut']],
  ['norwegian', 'bil', ['lastebiler', 'bilverksted'], ['bilde']],
  ['finnish', 'kauppa', ['kirjakauppa']],
  ['arabic', 'مدر…', ['المدرسة']],
  ['hebrew', 'מחש…', ['המחשב']],
  ['hindi', 'मंदि…', ['मन्दिर']],
];

const finds = async (analyzer, query, wanted, unwanted = []) =>
  expect((await found(analyzer, [...unwanted, ...wanted], query)).sort()).toEqual(wanted.toSorted());

test.each([...WITHOUT_NOTES, ...WITH_NOTES])('%s: %s finds %j', finds);

test.each(WITHOUT_NOTES)('version 1 of %s: %s finds %j', (analyzer, ...rest) => {
  registerAnalyzer({ ...shipped(analyzer).previous, name: 'earlier' });
  return finds('earlier', ...rest);
});

test.each([
  ['standard', 'bán', ['Cửa hàng mua bán', 'Ban']],
  ['standard', 'bá…', ['Cửa hàng mua bán', 'Ban']],
  ['standard', 'nhà bán', ['Nhà này không bán', 'Nhà bàn']],
  ['german', 'schöne', ['Das ist sehr schön', 'Schon']],
  ['german', 'Maße', ['Alle Maße prüfen', 'Masse']],
  ['standard', '40 €', ['A card for €40.00', '$40']],
  ['standard', 'card $40', ['Card worth $40', 'Card for $4 or 40']],
  ['standard', '20% off', ['Now with 20 % off', '$20 off']],
  ['english', 'operator =>', ['The => operator explained', 'Operator']],
  ['english', '|| operator', ['About the `||` operator', 'The && operator']],
  ['standard', 'the || operator', ['Read about the || operator', 'The && operator']],
  ['standard', 'operator &&', ['The && operator', 'Operator']],
  ['standard', '1,5 l', ['Saft im Glas 1.5 l', '1 Saft 5 l']],
  ['french', 'côte', ['La côte sud', 'Côté']],
  ['standard', '(a ?? b)', ['Write a ?? b here', 'a || b']],
  ['standard', '5 kg', ['Plate of cast iron, 5 kg', '2.5 kg']],
  ['german', '5 kg', ['Scheibe mit 2,5 oder 5 kg', '2,5 kg']],
  ['standard', '2 inch', ['Long copper pipe 2 inch', '1/2 inch']],
  ['german', '1500', ['Eine Strecke von 1500 m', '1,500']],
  ['standard', '42', ['42', '042']],
  ['german', 'Versicherung', ['Fragen an die alte Versicherung und ihre Leute', 'Krankenversicherung']],
  ['japanese', 'リンゴ', ['リンゴ', 'りんご']],
  ['korean', '공원에', ['공원에', '공원']],
])('%s: %s ranks %j in that order', async (analyzer, query, texts) => {
  expect(await found(analyzer, texts.toReversed(), query)).toEqual(texts);
});

test('&& and || are operators where no document has them between those words', async () => {
  expect(await found('standard', ['red || blue', 'green'], 'red || green')).toHaveLength(2);
  expect(await found('standard', ['red && blue', 'red green', 'red'], 'red && green', { operator: 'or' })).toEqual([
    'red green',
  ]);
});

test('all of the words still come before an accent', async () => {
  expect(await found('standard', ['Café', 'Cafe in old Paris'], 'café paris', { operator: 'or' })).toEqual([
    'Cafe in old Paris',
    'Café',
  ]);
});

test.each([
  ['$40', '40 ways', '$40', 1],
  ['operator =>', 'Operator', 'operator =>', 1],
  ['Amélie', 'Amelie', 'Amélie', 2],
  ['salt & pepper', 'Salt and pepper', 'pepper & salt', 2],
])('for %s, of the title %s and running text with %s, number %i is first', async (query, title, words, first) => {
  const body = 'A long story that goes on about many things, and on again. '.repeat(4);
  const index = await indexOf([
    { title: 'Paris', body: `${body} ${words}` },
    { title, body },
  ]);
  expect(await idsFor(index, query)).toEqual([first, 3 - first]);
});

test.each([
  ['standard', 'a => b', '=>', 'a <mark>=&gt;</mark> b'],
  ['standard', 'Call (202) 555-0143', '2025550143', 'Call (<mark>202</mark>) <mark>555-0143</mark>'],
  ['german', 'Die Krankenversicherung', 'versicherung', 'Die <mark>Krankenversicherung</mark>'],
  ['standard', 'Herr Müller', 'mueller', 'Herr <mark>Müller</mark>'],
  ['chinese', '電腦維修', '电脑', '<mark>電腦</mark>維修'],
])('%s marks %s for %s', async (analyzer, text, query, html) => {
  const { hits } = await (await indexOf([text], schemaOf(analyzer))).search(query, { highlight: true });
  expect(hits[0].highlights.body[0].html).toBe(html);
});

describe('no leeway is taken', () => {
  const texts = ['INV-042', 'Rathaus', '10.000', '=>', 'Haus INV-42'];

  test.each(['INV-42', 'haus', '10000', '=>'])('in deleting by %s', async (query) => {
    const index = await indexOf(texts, schemaOf('german'));
    await index.deleteByQuery(query);
    expect(await idsFor(index, '*')).toEqual(expect.arrayContaining([1, 2, 3, 4]));
  });

  test("in Lucene's syntax, or an exclusion", async () => {
    expect(await found('german', texts, 'haus', { syntax: 'lucene' })).toEqual(['Haus INV-42']);
    expect(await found('german', texts, 'rathaus -haus')).toEqual(['Rathaus']);
    expect(await found('japanese', ['りんご'], '"リンゴ"', { syntax: 'lucene' })).toEqual([]);
  });
});
