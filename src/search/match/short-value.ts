import { type BitSet, END } from '../../base/bit-set.js';
import { SHORT_VALUE } from '../../codec/posting-list.js';
import type { Field } from '../../schema/field.js';
import type { SearchContext } from '../context.js';
import type { Leaf } from '../corpus.js';
import { ChainReader } from './chains.js';
import { fetchPositions, type Positions } from './positions.js';
import type { Chain, Lattice, Reading } from './reading.js';
import { MAX_DOCUMENTS_READ } from './stored-values.js';
import { ValueEnds } from './value-ends.js';

/*
 * How a value falls short of being just what was typed, as bits that rise from the least flaw to the worst. So a lower
 * number is a better match, and 0 the best.
 */
/** A word is in another form, or spaced otherwise. */
const LOOSE = 1;
/** The value goes on after the query. */
const LONGER = 2;
/** The last word had to be finished. */
const COMPLETED = 4;
/** For each slip, up to two. */
const SLIP = 8;
const SLIPS = 3 * SLIP;
/** One more than the worst. */
export const NO_MATCH = 3 * SLIP;

/** A reading in one field, open on one segment. */
interface Link {
  readonly from: number;
  readonly to: number;
  readonly flaws: number;
  readonly chain: ChainReader;
  /** The documents that have the form typed, where the field stems. */
  readonly written: readonly Positions[];
}

export function describeFlaws(flaws: number): string {
  const allowances = [
    flaws & LOOSE && 'in another form',
    flaws & COMPLETED && 'with its last word finished',
    flaws & SLIPS && 'corrected',
  ];
  return [`a short value ${flaws & LONGER ? 'starts with' : 'equals'} the query`, ...allowances.filter(Boolean)].join(
    ', ',
  );
}

/**
 * Finds the documents with a short value in `field` that equals the query or starts with it, and gives each to `found`
 * with its flaws. `candidates` has all that could. In running text, a value is short if the query is half of it.
 */
export async function findShortValues(
  context: SearchContext,
  leaf: Leaf,
  lattice: Lattice,
  { field, isProse }: { field: Field; isProse: boolean },
  candidates: Promise<BitSet | undefined>,
  found: (doc: number, flaws: number) => void,
): Promise<void> {
  const paths = pathsIn(leaf, lattice, field);
  if (paths.length === 0) return;
  const limit = isProse ? Math.min(2 * extentOf(paths), SHORT_VALUE) : SHORT_VALUE;
  const fetchLinks = () => Promise.all(paths.map((path) => fetchLink(leaf, path)));
  // Running text has most of the positions, and seldom a short value.
  const [all, marked, early] = await Promise.all([
    candidates,
    ValueEnds.of(context, leaf, field),
    isProse ? undefined : fetchLinks(),
  ]);
  const { shortest } = marked;
  const docs = all?.filter((doc) => shortest[doc] > 0 && shortest[doc] <= limit);
  if (!docs) return;
  const matcher = new ValueMatcher(
    field,
    lattice.slots.length,
    limit,
    (early ?? (await fetchLinks())).map((open) => open(docs)),
  );
  const mayRead = !leaf.reader.isMarked && !leaf.reader.isRemote && !isProse && field.positions;
  const unsure = mayRead ? await shortestWithWords(leaf, paths, docs, marked) : [];
  const recovered = unsure.length > 0 ? await marked.recovered(leaf, field, unsure) : marked;
  for (let doc = docs.next(0); doc !== END; doc = docs.next(doc + 1)) {
    const flaws = matcher.flawsOf(doc, unsure.includes(doc) ? recovered : marked);
    if (flaws < NO_MATCH) found(doc, flaws);
  }
}

interface Path {
  readonly reading: Reading;
  readonly chain: Chain;
}

/** The readings that the field has in this segment, by their first slot; none if they cannot make up the whole query. */
function pathsIn(leaf: Leaf, { slots, readings }: Lattice, field: Field): Path[] {
  const isPresent = ({ steps }: Chain) =>
    steps.every(({ terms }) => terms.some((one) => one.entries[leaf.at]?.documents));
  const reached = new Set([0]);
  const paths: Path[] = [];
  for (const reading of readings.toSorted((a, b) => a.from - b.from)) {
    for (const chain of reached.has(reading.from) ? reading.chains : []) {
      if (chain.field !== field || !isPresent(chain)) continue;
      paths.push({ reading, chain });
      reached.add(reading.to);
    }
  }
  return reached.has(slots.length) ? paths : [];
}

/** About how many positions the query takes. */
function extentOf(paths: readonly Path[]): number {
  const extents = [0];
  for (const { reading, chain } of paths) {
    extents[reading.to] = Math.max(extents[reading.to] ?? 0, extents[reading.from] + chain.steps.length);
  }
  return extents[extents.length - 1];
}

async function fetchLink(leaf: Leaf, { reading, chain }: Path): Promise<(within: BitSet) => Link> {
  const { from, to, slips = 0, completes, isLoose } = reading;
  const flaws = Math.min(slips, 2) * SLIP + (completes ? COMPLETED : 0) + (isLoose ? LOOSE : 0);
  const [openChain, written] = await Promise.all([
    ChainReader.fetch(leaf, chain),
    Promise.all(chain.steps.flatMap(({ written }) => (written ? [fetchPositions(leaf, [written])] : []))),
  ]);
  return (within) => ({ from, to, flaws, chain: openChain(within), written: written.map((open) => open(within)) });
}

/** The few live documents, among those with the query's first word in the field, that are most worth reading. */
async function shortestWithWords(leaf: Leaf, paths: readonly Path[], docs: BitSet, ends: ValueEnds): Promise<number[]> {
  const firstTerms = paths.flatMap(({ reading, chain }) => (reading.from === 0 ? chain.steps[0].terms : []));
  const first = (await fetchPositions(leaf, firstTerms))(docs);
  const found: number[] = [];
  for (let doc = docs.next(0); doc !== END; doc = docs.next(doc + 1)) {
    if (ends.shortest[doc] > 1 && leaf.segment.isLive(doc) && first.has(doc)) found.push(doc);
  }
  return found.sort((a, b) => ends.shortest[a] - ends.shortest[b]).slice(0, MAX_DOCUMENTS_READ);
}

/** Lays the query against the start of each short value. Documents must come in rising order. */
class ValueMatcher {
  /** For each slot, the best way found of reading all before it: its flaws, and the position that it reaches. */
  private readonly flaws: Uint8Array;
  private readonly reaches: Int32Array;
  private doc = -1;
  private best = NO_MATCH;

  constructor(
    private readonly field: Field,
    private readonly slots: number,
    private readonly limit: number,
    private readonly links: readonly Link[],
  ) {
    this.flaws = new Uint8Array(slots + 1);
    this.reaches = new Int32Array(slots + 1);
  }

  flawsOf(doc: number, ends: ValueEnds): number {
    this.doc = doc;
    this.best = NO_MATCH;
    ends.forShortValues(doc, this.limit, this.match);
    return this.best;
  }

  private readonly match = (start: number, end: number): void => {
    const { flaws, reaches, links, slots, doc } = this;
    for (let slot = 1; slot <= slots; slot++) flaws[slot] = NO_MATCH;
    reaches[0] = start;
    for (let i = 0; i < links.length; i++) {
      const link = links[i];
      const before = flaws[link.from];
      const reach = before === NO_MATCH ? -1 : link.chain.follow(doc, reaches[link.from]);
      // A value that is mostly the query's one word, repeated, is as good as one that starts with it.
      const repeats =
        reach < 0 && slots === 1 && link.flaws === 0 && 2 * link.chain.countIn(doc, start, end) > end - start;
      if (reach < 0 && !repeats) continue;
      let after = Math.min((before & SLIPS) + (link.flaws & SLIPS), 2 * SLIP) | ((before | link.flaws) & ~SLIPS);
      for (const written of link.written) if (!written.has(doc)) after |= LOOSE;
      if (link.to === slots && reach < end) after |= LONGER;
      if (after >= flaws[link.to]) continue;
      flaws[link.to] = after;
      reaches[link.to] = reach;
    }
    // With no positions, a value is known to hold the words, but not where.
    if (this.field.positions || !(flaws[slots] & LONGER)) this.best = Math.min(this.best, flaws[slots]);
  };
}
