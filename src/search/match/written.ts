import type { Analyzer } from '../../analysis/analyzer.js';
import { fold } from '../../analysis/fold.js';
import { PIECE, WRITTEN } from '../../analysis/notes.js';
import { TokenBuffer } from '../../analysis/token-buffer.js';
import { BitSet, END } from '../../base/bit-set.js';
import { remembered } from '../../base/lazy.js';
import type { Dictionary } from '../../codec/dictionary.js';
import type { Field } from '../../schema/field.js';
import type { SearchContext } from '../context.js';
import { patternSet } from '../weights/term-set.js';
import { allWeight, anyWeight, NOTHING, setWeight, type Weight } from '../weights/weight.js';
import { findAnyWord } from './completions.js';
import type { SearchedField } from './fields.js';
import { RANKING } from './ranking.js';
import { type Found, isFound, scaled } from './reading.js';

/** Pasted code has more symbols than are worth looking up. */
const MAX_DETAILS = 24;

/** Something that was typed and that terms leave out: an accent, a sign, a symbol, or that a number is whole. */
export interface Detail {
  /** By field, the documents that have it too. */
  readonly inFields: ReadonlyMap<Field, Weight>;
  /** What it adds to their text scores. */
  readonly found: readonly Found[];
}

/** A note that a document should have; or, for a `PIECE`, should have less often than the number itself. */
interface Wanted {
  readonly note: string;
  readonly isStart: boolean;
}

/** Analysing never waits, so all searches can share them. */
const [tokens, notes] = [new TokenBuffer(), new TokenBuffer()];

/** The details of `text` by which documents in these fields differ. With `isUnfinished`, its last word may go on. */
export async function detailsOf(
  context: SearchContext,
  text: string,
  fields: readonly SearchedField[],
  isUnfinished: boolean,
): Promise<Detail[]> {
  const byAnalyzer = new Map<Analyzer, Map<string, Wanted>>();
  const byKey = new Map<string, [SearchedField, Wanted][]>();
  for (const searched of fields) {
    const { analyzer } = searched.field;
    for (const [key, wanted] of remembered(byAnalyzer, analyzer, () => wantedIn(analyzer, text, isUnfinished))) {
      remembered(byKey, key, (): [SearchedField, Wanted][] => []).push([searched, wanted]);
    }
  }
  const details = [...byKey.values()].slice(0, MAX_DETAILS).map((places) => {
    return places[0][1].note[0] === PIECE ? wholeNumber(context, places) : noted(context, places);
  });
  return (await Promise.all(details)).filter((detail) => detail !== undefined);
}

/** The documents that have every one of the details, in fields that pass `counts`. */
export function withDetails(details: readonly Detail[], counts: (field: Field) => boolean = () => true): Weight {
  const anywhere = ({ inFields }: Detail) =>
    anyWeight([...inFields].flatMap(([field, docs]) => (counts(field) ? docs : [])));
  return details.length === 0 ? NOTHING : allWeight(details.map(anywhere));
}

export function foundOf(details: readonly Detail[]): Found[] {
  return details.flatMap(({ found }) => found);
}

/** By a key that is the same for all analyzers. */
function wantedIn(analyzer: Analyzer, text: string, isUnfinished: boolean): Map<string, Wanted> {
  const wanted = new Map<string, Wanted>();
  if (!analyzer.annotate) return wanted;
  analyzer.analyze(text, tokens);
  notes.clear();
  analyzer.annotate(text, tokens, notes);
  const terms = Array.from({ length: notes.count }, (_, i) => notes.term(i));
  for (const [i, note] of terms.entries()) {
    if (note[0] !== WRITTEN) continue;
    const isWord = /\p{L}/u.test(note);
    // A sign's note has the range of the sign alone.
    const mayGoOn =
      isUnfinished &&
      (isWord ? notes.ends[i] === text.length : /\d$/.test(note) && /^.\s?[\d.,]+$/.test(text.slice(notes.starts[i])));
    const kept = isWord && analyzer.stems && !mayGoOn ? withoutEnding(analyzer, note) : note;
    wanted.set(`${notes.starts[i]} ${fold(note)}`, { note: kept, isStart: mayGoOn || (isWord && analyzer.stems) });
  }
  for (let i = 0; i < tokens.count; i++) {
    const number = tokens.term(i);
    const isWhole = /^\d+$/.test(number) && !terms.some((note) => note === PIECE + number || isAmount(note, number));
    // 2 may be on its way to 2.5.
    if (isWhole && !(isUnfinished && tokens.ends[i] === text.length))
      wanted.set(number, { note: PIECE + number, isStart: false });
  }
  return wanted;
}

/** With its sign, a number is told from others already; and `$40` is "$40.00". */
const isAmount = (note: string, number: string) => note[0] === WRITTEN && note.slice(WRITTEN.length + 1) === number;

/** The start that a word shares with its other forms: its stem, and on to its last accent. */
function withoutEnding(analyzer: Analyzer, note: string): string {
  const stem = analyzer.queryWords(note.slice(WRITTEN.length))[0]?.parts[0].term ?? note;
  const lastAccent = note.split('').findLastIndex((letter) => fold(letter) !== letter);
  return note.slice(0, Math.max(WRITTEN.length + stem.length, lastAccent + 1));
}

async function noted(context: SearchContext, places: [SearchedField, Wanted][]): Promise<Detail | undefined> {
  const found = await Promise.all(
    places.map(([searched, { note, isStart }]) => {
      const name = `${isStart ? 'start' : 'form'} ${JSON.stringify(note.slice(WRITTEN.length))}`;
      const has = (term: string) => (isStart ? term.startsWith(note) : term === note);
      return findAnyWord(context, [{ ...searched, set: patternSet(name, { first: note, last: note, has }) }]);
    }),
  );
  if (!found.some(isFound)) return undefined;
  return {
    inFields: new Map(places.map(([{ field }], i) => [field, found[i].weight])),
    found: found.filter(isFound).map((one) => scaled(one, RANKING.detail)),
  };
}

/** A number stands whole in a document that has it more often than as a piece of another. */
async function wholeNumber(context: SearchContext, places: [SearchedField, Wanted][]): Promise<Detail | undefined> {
  const pairs = await Promise.all(
    places.map(([{ field }, { note }]) =>
      Promise.all([context.term(field, note.slice(PIECE.length), true), context.term(field, note, true)]),
    ),
  );
  if (pairs.every(([, piece]) => piece.documents === 0)) return undefined;
  const inFields = pairs.map(([number, piece]): [Field, Weight] => [
    number.field,
    setWeight('the whole number', async ({ at, reader }) => {
      const open = ({ entries }: typeof number) => entries[at] && (reader.words() as Dictionary).postings(entries[at]);
      const [numbers, pieces] = await Promise.all([open(number), open(piece)]);
      if (!numbers) return undefined;
      const docs = new BitSet(reader.documents);
      for (let doc = numbers.next(); doc !== END; doc = numbers.next()) {
        if (pieces?.advance(doc) !== doc || numbers.frequency() > pieces.frequency()) docs.add(doc);
      }
      return docs;
    }),
  ]);
  return { inFields: new Map(inFields), found: [] };
}
