import { type BitSet, END } from '../../base/bit-set.js';
import type { Occurrences } from '../../codec/positions-reader.js';
import type { Field } from '../../schema/field.js';
import type { Leaf } from '../corpus.js';
import { ChainReader } from './chains.js';
import { addFlaws, flawsOf, inOtherForm, LONGER, NO_MATCH } from './flaws.js';
import { fetchPositions, fetchScan, type OpenPositions, type Positions } from './positions.js';
import type { Chain, Reading } from './reading.js';
import type { ValueEnds } from './value-ends.js';

/** A reading as it stands in one field. */
export interface Path {
  readonly reading: Reading;
  readonly chain: Chain;
}

interface Matches {
  add(doc: number, flaws: number): void;
}

/** Lays a query against the start of each short value of these documents. It can be called once. */
export type Matcher = (docs: BitSet, ends: ValueEnds, matches: Matches) => void;

/** `paths` are in the order of their first slots. A value is short if it has at most `limit` positions. */
export async function fetchMatcher(
  leaf: Leaf,
  field: Field,
  paths: readonly Path[],
  slots: number,
  limit: number,
): Promise<Matcher> {
  const isOneWord = ({ chain }: Path) => slots === 1 && chain.steps.length === 1 && field.positions;
  const others = paths.filter((path) => !isOneWord(path));
  const matchers = await Promise.all([
    ...paths.filter(isOneWord).map((path) => fetchWordMatcher(leaf, path, limit)),
    ...(others.length > 0 ? [fetchPathMatcher(leaf, field, others, slots, limit)] : []),
  ]);
  return (docs, ends, matches) => {
    for (const matcher of matchers) matcher(docs, ends, matches);
  };
}

/** The documents that have the form typed, for each step that is a stem. */
function fetchWritten(leaf: Leaf, { steps }: Chain): Promise<OpenPositions[]> {
  return Promise.all(steps.flatMap(({ written }) => (written ? [fetchPositions(leaf, [written])] : [])));
}

/** A first keystroke has thousands of words and most of the documents, so it goes a term at a time and keeps nothing. */
async function fetchWordMatcher(leaf: Leaf, { reading, chain }: Path, limit: number): Promise<Matcher> {
  const [{ terms, skip }] = chain.steps;
  const [scan, [openWritten]] = await Promise.all([fetchScan(leaf, terms), fetchWritten(leaf, chain)]);
  const own = flawsOf(reading);
  return (docs, ends, matches) => {
    const written = openWritten?.(docs);
    scan(docs, (doc, found) => {
      let best = NO_MATCH;
      for (let i = 0; i < found.count; i++) {
        const end = ends.endOfValueFrom(doc, found.starts[i], limit);
        if (end > 0) best = Math.min(best, found.ends[i] + skip < end ? LONGER : 0);
      }
      if (best === NO_MATCH && own === 0 && isMostOf(found, ends.loneLength(doc))) best = LONGER;
      if (best < NO_MATCH) matches.add(doc, best | (written && !written.has(doc) ? inOtherForm(own) : own));
    });
  };
}

/** A value that is mostly one word, repeated, is as good a match as one that starts with it. */
function isMostOf({ count, starts }: Occurrences, length: number): boolean {
  let distinct = 1;
  for (let i = 1; i < count; i++) if (starts[i] > starts[i - 1]) distinct++;
  return 2 * distinct > length;
}

interface Link {
  readonly from: number;
  readonly to: number;
  readonly flaws: number;
  readonly chain: ChainReader;
  readonly written: readonly Positions[];
}

async function fetchPathMatcher(
  leaf: Leaf,
  field: Field,
  paths: readonly Path[],
  slots: number,
  limit: number,
): Promise<Matcher> {
  const fetched = await Promise.all(
    paths.map(({ chain }) => Promise.all([ChainReader.fetch(leaf, chain), fetchWritten(leaf, chain)])),
  );
  return (docs, ends, matches) => {
    const links = paths.map(({ reading }, i): Link => {
      const [openChain, written] = fetched[i];
      const { from, to } = reading;
      return { from, to, flaws: flawsOf(reading), chain: openChain(docs), written: written.map((open) => open(docs)) };
    });
    const walk = new LinkWalk(links, slots);
    for (let doc = docs.next(0); doc !== END; doc = docs.next(doc + 1)) {
      ends.forShortValues(doc, limit, (start, end) => {
        const flaws = walk.flawsOf(doc, start, end);
        // With no positions, a value is known to hold the words, but not where.
        if (flaws < NO_MATCH && (field.positions || !(flaws & LONGER))) matches.add(doc, flaws);
      });
    }
  };
}

/** Finds the best way through a query's readings, from the start of a value. Documents must come in rising order. */
class LinkWalk {
  /** For each slot, the best way found of reading all before it: its flaws, and the position that it reaches. */
  private readonly flaws: number[];
  private readonly reaches: number[];

  constructor(
    private readonly links: readonly Link[],
    private readonly slots: number,
  ) {
    this.flaws = new Array(slots + 1).fill(0);
    this.reaches = new Array(slots + 1).fill(0);
  }

  flawsOf(doc: number, start: number, end: number): number {
    const { flaws, reaches, links, slots } = this;
    for (let slot = 1; slot <= slots; slot++) flaws[slot] = NO_MATCH;
    reaches[0] = start;
    for (let i = 0; i < links.length; i++) {
      const link = links[i];
      const reach = flaws[link.from] === NO_MATCH ? -1 : link.chain.follow(doc, reaches[link.from]);
      if (reach < 0) continue;
      const isWritten = link.written.every((written) => written.has(doc));
      let after = addFlaws(flaws[link.from], isWritten ? link.flaws : inOtherForm(link.flaws));
      if (link.to === slots && reach < end) after |= LONGER;
      if (after >= flaws[link.to]) continue;
      flaws[link.to] = after;
      reaches[link.to] = reach;
    }
    return flaws[slots];
  }
}
