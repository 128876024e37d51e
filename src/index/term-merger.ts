import { END } from '../base/bit-set.js';
import { byteOrder } from '../base/bytes.js';
import type { Pacer } from '../base/pacer.js';
import type { Dictionary } from '../codec/dictionary.js';
import { MergedTerms } from '../codec/merged-terms.js';
import type { Phrases } from '../codec/phrases.js';
import type { PositionsReader } from '../codec/positions-reader.js';
import { PostingList, type Slot } from '../codec/posting-list.js';
import type { TermSource } from '../codec/segment-writer.js';
import type { SortedBytes } from '../codec/term-cursor.js';
import type { DocMap } from './doc-map.js';

/** The slots of all the dictionaries, each once. */
export function mergedSlots(dictionaries: readonly (Dictionary | undefined)[]): Slot[] {
  return [
    ...new Map(dictionaries.flatMap((words) => words?.slots ?? []).map((slot) => [slotKey(slot), slot])).values(),
  ];
}

function slotKey({ field, surface }: Slot): string {
  return `${+surface}${field}`;
}

/** A merge's view of one source's dictionary. */
interface Source {
  readonly dictionary: Dictionary;
  readonly targets: Int32Array;
  /** The merged number of each of its slots. */
  readonly slots: number[];
}

/**
 * Merges one dictionary of each source (or none) in byte order. It holds about one node of each at a time, with that
 * node's postings; `onNode` is called once for every node.
 */
export function mergeDictionaries(
  dictionaries: readonly (Dictionary | undefined)[],
  map: DocMap,
  pacer: Pacer,
  onNode: () => void,
): TermSource {
  const slots = mergedSlots(dictionaries);
  const slotNumbers = new Map(slots.map((slot, number) => [slotKey(slot), number]));
  const sources = dictionaries.flatMap((dictionary, i): Source[] => {
    if (!dictionary) return [];
    return [
      { dictionary, targets: map.targets[i], slots: dictionary.slots.map((s) => slotNumbers.get(slotKey(s)) ?? -1) },
    ];
  });
  const cuts = sources.flatMap(({ dictionary }) => dictionary.fences.map((fence) => fence.separator)).sort(byteOrder);
  return async (add) => {
    const lists = slots.map(() => new PostingList());
    const sorter = new ListSorter();
    const filled: number[] = [];
    for (let cut = 0; cut < cuts.length; cut++, onNode()) {
      const range = { from: cuts[cut], to: cuts[cut + 1] };
      if (range.to && byteOrder(range.from, range.to) === 0) continue;
      if (pacer.isDue()) await pacer.pause();
      const fetched = await Promise.all(sources.map(({ dictionary }) => dictionary.termsWithLists(range)));
      for (const terms = new MergedTerms(fetched.map(({ cursor }) => cursor)); terms.next(); filled.length = 0) {
        for (let i = 0; i < terms.count; i++) {
          const source = sources[terms.holders[i]];
          const { cursor, open } = fetched[terms.holders[i]];
          for (const entry of cursor.entries()) {
            const slot = source.slots[entry.slot];
            const wasEmpty = lists[slot].docs.length === 0;
            appendLive(lists[slot], open(entry), source.targets, slots[slot].positions);
            if (wasEmpty && lists[slot].docs.length > 0) filled.push(slot);
            // The commonest words take longer than a slice.
            if (pacer.isDue(entry.documents)) await pacer.pause();
          }
        }
        const term = terms.current.bytes.subarray(0, terms.current.length);
        for (const slot of filled) {
          const pause = add(term, slot, map.keepsOrder ? lists[slot] : sorter.sorted(lists[slot]));
          if (pause) await pause;
          lists[slot].clear();
        }
      }
    }
  };
}

function appendLive(list: PostingList, reader: PositionsReader, targets: Int32Array, withPositions: boolean): void {
  const { postings } = reader;
  for (let doc = postings.next(); doc !== END; doc = postings.next()) {
    if (targets[doc] < 0) continue;
    list.docs.push(targets[doc]);
    list.frequencies.push(postings.frequencies()[postings.index]);
    if (!withPositions) continue;
    const { count, starts, ends } = reader.read();
    for (let i = 0; i < count; i++) list.addPosition(starts[i], ends[i] - starts[i]);
  }
}

/** Puts posting lists back in document order, for merges that reorder documents. */
class ListSorter {
  private readonly result = new PostingList();

  /** Valid until the next call. */
  sorted(list: PostingList): PostingList {
    if (list.docs.length === 1) return list;
    const { result } = this;
    const [docs, frequencies, positions] = [list.docs.view(), list.frequencies.items, list.positions.view()];
    const firstPosition = new Int32Array(docs.length);
    for (let i = 1; i < docs.length; i++) firstPosition[i] = firstPosition[i - 1] + frequencies[i - 1];
    const spans = new Int32Array(positions.length);
    for (let i = 0; i < list.spans.length; i += 2) spans[list.spans.items[i]] = list.spans.items[i + 1];
    result.clear();
    for (const i of docs.map((_, at) => at).sort((a, b) => docs[a] - docs[b])) {
      result.docs.push(docs[i]);
      result.frequencies.push(frequencies[i]);
      const end = Math.min(firstPosition[i] + frequencies[i], positions.length);
      for (let at = firstPosition[i]; at < end; at++) result.addPosition(positions[at], spans[at]);
    }
    return result;
  }
}

/** The keys of a transducer, as terms. */
class PhraseTerms implements SortedBytes {
  bytes: Uint8Array = new Uint8Array(0);
  length = 0;
  docs: Int32Array = new Int32Array(0);

  constructor(private readonly keys: Iterator<[Uint8Array, Int32Array]>) {}

  next(): boolean {
    const { done, value } = this.keys.next();
    if (done) return false;
    [this.bytes, this.docs] = value;
    this.length = this.bytes.length;
    return true;
  }
}

/** The phrases of several segments in key order, with their documents renumbered by `map`. */
export function mergePhrases(sources: readonly (Phrases | undefined)[], map: DocMap): TermSource {
  return async (add) => {
    const entries = await Promise.all(sources.map((phrases) => phrases?.entries() ?? []));
    const keys = entries.map((iterable) => new PhraseTerms(iterable[Symbol.iterator]()));
    const list = new PostingList();
    for (const merged = new MergedTerms(keys); merged.next(); list.clear()) {
      for (const source of merged.holders.subarray(0, merged.count)) {
        for (const doc of keys[source].docs)
          if (map.targets[source][doc] >= 0) list.docs.push(map.targets[source][doc]);
      }
      list.docs.view().sort();
      if (list.docs.length > 0) await add(merged.current.bytes, 0, list);
    }
  };
}
