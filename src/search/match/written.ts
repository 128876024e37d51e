import type { Analyzer } from '../../analysis/analyzer.js';
import { fold } from '../../analysis/fold.js';
import { startingWith } from '../../analysis/leeway.js';
import { PIECE, TAIL, WRITTEN } from '../../analysis/notes.js';
import { TokenBuffer } from '../../analysis/token-buffer.js';
import { BitSet, END } from '../../base/bit-set.js';
import { remembered } from '../../base/lazy.js';
import type { Dictionary } from '../../codec/dictionary.js';
import type { Field } from '../../schema/field.js';
import type { SearchContext } from '../context.js';
import { patternSet, type TermSet } from '../weights/term-set.js';
import { allWeight, anyWeight, NOTHING, setWeight, type Weight } from '../weights/weight.js';
import { findAnyWord, type SetInField } from './completions.js';
import type { SearchedField } from './fields.js';
import { RANKING } from './ranking.js';
import { type Found, isFound, scaled } from './reading.js';

/** Pasted code has more symbols than are worth looking up. */
const MAX_DETAILS = 24;

/** A sign with its number, or several symbols that are not just punctuation. */
const ESSENTIAL = /^(?![.-]+$|[!?]+$)[^\p{L}\d]\P{L}+$/u;

/** Something that was typed and that terms leave out: an accent, a sign, a symbol, or that a number is whole. */
export interface Detail {
  /** By field, the documents that have it too. */
  readonly inFields: ReadonlyMap<Field, Weight>;
  /** What it adds to their text scores. */
  readonly found: readonly Found[];
  /** Whether it is an amount or an operator, without which a value is not what was asked for. */
  readonly isEssential?: boolean;
}

/** Notes that a document should have one of; or a number that it should have whole. */
type Wanted = { readonly notes: TermSet; readonly isEssential: boolean } | { readonly number: string };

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
    const [[, first]] = places;
    const inFields = places.map(([{ field }]) => field);
    if ('number' in first) return wholeNumber(context, inFields, first.number);
    const sets = places.flatMap(([searched, wanted]) => ('notes' in wanted ? { ...searched, set: wanted.notes } : []));
    return noted(context, sets, first.isEssential);
  });
  return (await Promise.all(details)).filter((detail) => detail !== undefined);
}

/** The documents that have every one of the details, in fields that pass `counts` unless it is essential. */
export function withDetails(details: readonly Detail[], counts: (field: Field) => boolean = () => true): Weight {
  const anywhere = ({ inFields, isEssential }: Detail) =>
    anyWeight([...inFields].flatMap(([field, docs]) => (isEssential || counts(field) ? docs : [])));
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
    if (note[0] === TAIL) continue;
    // The note of an amount has the range of its sign alone.
    const isLast = /^[\s\d.,]*$/.test(text.slice(notes.ends[i])) && /[\p{L}\d]$/u.test(note) && !/\s$/.test(text);
    // An amount takes the place of its sign.
    const key = note[0] === PIECE ? note : `at ${notes.starts[i]}`;
    wanted.set(key, {
      notes: notesLike(analyzer, note, isUnfinished && isLast),
      isEssential: ESSENTIAL.test(note.slice(1)),
    });
  }
  for (let i = 0; i < tokens.count && /\d/.test(text); i++) {
    const number = tokens.term(i);
    // With its sign, a number is told from others already; and an unfinished 2 may be on its way to 2.5.
    const isTold = terms.some((note) => note === PIECE + number || (note[0] === WRITTEN && note.slice(2) === number));
    const mayGoOn = isUnfinished && tokens.ends[i] === text.length;
    if (/^\d+$/.test(number) && !isTold && !mayGoOn) wanted.set(number, { number });
  }
  return wanted;
}

/** The notes that stand for the same as one of the query's. */
function notesLike(analyzer: Analyzer, note: string, mayGoOn: boolean): TermSet {
  const written = note.slice(1);
  const setOf = (kind: string, start: string, test?: (other: string) => boolean) => {
    const name = `${note[0] === PIECE ? 'piece' : 'written'} ${kind} ${JSON.stringify(written)}`;
    return patternSet(name, startingWith(start, test));
  };
  if (mayGoOn) return setOf('start', note);
  if (!analyzer.stems || !/\p{L}/u.test(written)) return setOf('form', note, (other) => other === note);
  // Another form of a word shares its stem, and all up to its last accent. But côté is no form of côte.
  const stem = analyzer.queryWords(written)[0]?.parts[0].term ?? written;
  const lastAccent = written.split('').findLastIndex((letter) => fold(letter) !== letter);
  const start = note[0] + written.slice(0, Math.max(stem.length, lastAccent + 1));
  return setOf(`${analyzer.name} word`, start, (other) => other === note || fold(other) !== fold(note));
}

async function noted(
  context: SearchContext,
  places: readonly SetInField[],
  isEssential: boolean,
): Promise<Detail | undefined> {
  const found = await Promise.all(places.map((place) => findAnyWord(context, [place])));
  if (!found.some(isFound)) return undefined;
  return {
    inFields: new Map(places.map(({ field }, i) => [field, found[i].weight])),
    found: found.filter(isFound).map((one) => scaled(one, RANKING.detail)),
    isEssential,
  };
}

/** A number stands whole in a document that has it more often than as a piece of another. */
async function wholeNumber(
  context: SearchContext,
  fields: readonly Field[],
  digits: string,
): Promise<Detail | undefined> {
  const pairs = await Promise.all(
    fields.map((field) => Promise.all([context.term(field, digits, true), context.term(field, PIECE + digits, true)])),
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
