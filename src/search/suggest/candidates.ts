import { remembered } from '../../base/lazy.js';
import { compareUtf8 } from '../../base/utf8.js';
import type { Field } from '../../schema/field.js';
import type { SearchContext } from '../context.js';
import { type Expansion, expand, type RankedTermSet } from '../weights/expansion.js';
import { fuzzySet } from '../weights/fuzzy-set.js';
import { isLive } from '../weights/liveness.js';
import { typoCost } from './typo-cost.js';

/** A word of the index, as written, over all the fields that were asked about. */
export interface Candidate {
  readonly text: string;
  /** Of the field that has it most. */
  readonly documents: number;
  readonly terms: readonly Expansion[];
}

/** One edit counts for as much as a word being e to this power times as common. */
const EDIT_RARITY = 9;

export async function candidatesOf(
  context: SearchContext,
  fields: readonly Field[],
  set: RankedTermSet,
): Promise<Candidate[]> {
  const byText = new Map<string, Expansion[]>();
  for (const terms of await Promise.all(fields.map((field) => expand(context, field, set)))) {
    for (const term of terms) remembered(byText, term.text, (): Expansion[] => []).push(term);
  }
  return [...byText].map(([text, terms]) => ({ text, terms, documents: Math.max(...terms.map((t) => t.documents)) }));
}

/** The `limit` with the lowest `cost` that a live document has. */
export async function cheapest(
  { corpus }: SearchContext,
  candidates: readonly Candidate[],
  cost: (candidate: Candidate) => number,
  limit: number,
): Promise<Candidate[]> {
  const ranked = candidates
    .map((candidate) => ({ candidate, cost: cost(candidate) }))
    .sort((a, b) => a.cost - b.cost || compareUtf8(a.candidate.text, b.candidate.text));
  const live: Candidate[] = [];
  for (let i = 0; i < ranked.length && live.length < limit; i++) {
    if (await isLive(corpus, ranked[i].candidate.terms)) live.push(ranked[i].candidate);
  }
  return live;
}

/** Up to five of a set's words that live documents have, the commonest first. */
export async function commonestOf(
  context: SearchContext,
  fields: readonly Field[],
  words: RankedTermSet,
): Promise<string[]> {
  const all = await candidatesOf(context, fields, words);
  return (await cheapest(context, all, ({ documents }) => -documents, 5)).map(({ text }) => text);
}

/** Codes and numbers that differ by a character are different things, and two letters say too little. */
export function mayBeTypo(word: string): boolean {
  return /^[\p{L}\p{M}]{3,}$/u.test(word);
}

/** The words near `typed` that a person most likely meant, the likeliest first. */
export async function likeliest(
  context: SearchContext,
  fields: readonly Field[],
  typed: string,
  reach: { maxEdits: number; prefixLength: number },
  limit: number,
): Promise<Candidate[]> {
  const candidates = await candidatesOf(context, fields, fuzzySet(typed, reach));
  const others = candidates.filter(({ text }) => text !== typed && !/\p{N}/u.test(text));
  return cheapest(
    context,
    others,
    ({ text, documents }) => EDIT_RARITY * typoCost(typed, text) - Math.log(documents),
    limit,
  );
}

/** Whether a live document has the term in any text field, in any form. */
export async function isKnown(context: SearchContext, field: Field, term: string): Promise<boolean> {
  const inAllSlots = await context.lookup(field, term);
  const slots = inAllSlots.reduce((most, entries) => Math.max(most, entries.length), 0);
  const terms = Array.from({ length: slots }, (_, i) => ({ field, entries: inAllSlots.map((entries) => entries[i]) }));
  return isLive(context.corpus, terms);
}
