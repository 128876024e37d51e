import { BitSet, END } from '../../base/bit-set.js';
import type { Occurrences } from '../../codec/positions-reader.js';
import type { Corpus, Leaf } from '../corpus.js';
import { lengthCodesOf } from '../weights/term.js';
import { fetchPositions, type Positions } from './positions.js';
import { type Chain, chainsIn } from './reading.js';

/** Follows a chain through documents, which must be asked about in rising order. */
export class ChainReader {
  private constructor(
    private readonly chain: Chain,
    private readonly steps: readonly Positions[],
  ) {}

  static async fetch(leaf: Leaf, chain: Chain): Promise<(within: BitSet) => ChainReader> {
    const steps = await Promise.all(chain.steps.map(({ terms }) => fetchPositions(leaf, terms)));
    return (within) =>
      new ChainReader(
        chain,
        steps.map((open) => open(within)),
      );
  }

  /** Where the next word would start, if the chain stands at `start`; otherwise -1. With no positions, it may stand anywhere. */
  follow(doc: number, start: number): number {
    const { chain, steps } = this;
    let position = start;
    for (let step = 0; step < steps.length; step++) {
      if (!steps[step].has(doc)) return -1;
      const end = chain.field.positions ? endAt(steps[step].read(doc), position) : position + 1;
      if (end < 0) return -1;
      position = end + chain.steps[step].skip;
    }
    return position;
  }

  standsIn(doc: number): boolean {
    const [first] = this.steps;
    if (!first.has(doc)) return false;
    const { starts, count } = first.read(doc);
    for (let i = 0; i < count; i++) if (this.follow(doc, starts[i]) >= 0) return true;
    return false;
  }
}

/** The end of the longest occurrence that starts at `position`, or -1. */
function endAt({ count, starts, ends }: Occurrences, position: number): number {
  let end = -1;
  for (let i = 0; i < count && starts[i] <= position; i++) if (starts[i] === position) end = Math.max(end, ends[i]);
  return end;
}

/** Those of `within` in which one of the chains stands. */
export async function docsWithChains(leaf: Leaf, chains: readonly Chain[], within: BitSet): Promise<BitSet> {
  const docs = new BitSet(within.size);
  if (within.next(0) === END) return docs;
  for (const open of await Promise.all(chains.map((chain) => ChainReader.fetch(leaf, chain)))) {
    const reader = open(within);
    for (let doc = within.next(0); doc !== END; doc = within.next(doc + 1)) if (reader.standsIn(doc)) docs.add(doc);
  }
  return docs;
}

/** `first` and then `second`, in each field that has both. */
export function concatenated(first: readonly Chain[], second: readonly Chain[]): Chain[] {
  return first.flatMap(({ field, steps }) =>
    chainsIn(second, field).map((next) => ({ field, steps: [...steps, ...next.steps] })),
  );
}

/** Starts fetching what ranking by these chains would read. */
export function fetchAhead(corpus: Corpus, chains: readonly Chain[]): void {
  corpus.fetchAhead((leaf) =>
    chains.flatMap((chain) => [ChainReader.fetch(leaf, chain), lengthCodesOf(leaf, chain.field, true)]),
  );
}
