import { END } from '../../base/bit-set.js';
import { ArgumentError, quote } from '../../base/errors.js';
import { encodeUtf8 } from '../../base/utf8.js';
import { type Dictionary, prefixRange } from '../../codec/dictionary.js';
import { MergedTerms } from '../../codec/merged-terms.js';
import { FIRST_TEXT_BYTE } from '../../codec/posting-list.js';
import type { TermEntry } from '../../codec/term-entry.js';
import type { IndexReader } from '../../index/index-reader.js';
import type { Segment } from '../../index/segment.js';
import type { DocumentId } from '../../schema/definition.js';
import { decodeId } from '../../schema/stored-document.js';

export interface TermCount {
  term: string;
  documents: number;
  occurrences: number;
}

export interface Posting {
  id: DocumentId;
  frequency: number;
  /** Counted in words from 0. Absent where the field keeps none. */
  positions?: number[];
}

/** Where one segment keeps a field's terms. */
interface FieldTerms {
  segment: Segment;
  dictionary: Dictionary;
  slot: number;
}

/** Entries whose postings are fetched at once. */
const BATCH = 4096;

function termsOf(reader: IndexReader, field: string): FieldTerms[] {
  const fields = reader.schema.stored.fields.filter(({ type }) => type === 'text' || type === 'keyword');
  const type = fields.find(({ name }) => name === field)?.type;
  if (!type) {
    throw new ArgumentError(
      `${quote(field)} is no text or keyword field. Those are: ${fields.map(({ name }) => name).join(', ')}.`,
    );
  }
  return reader.segments.flatMap((segment) => {
    const dictionary = type === 'text' ? segment.reader.words() : segment.reader.keywords(field);
    const slot = dictionary?.slotOf(field, false) ?? -1;
    return dictionary && slot >= 0 ? { segment, dictionary, slot } : [];
  });
}

/** A field's terms in byte order, a batch at a time, counted over the documents that are not deleted. */
export async function* lexicon(reader: IndexReader, field: string, prefix = ''): AsyncGenerator<TermCount[]> {
  const sources = termsOf(reader, field);
  const cursors = await Promise.all(sources.map(({ dictionary }) => dictionary.terms(prefixRange(prefix))));
  const terms = new MergedTerms(cursors);
  for (let hasMore = true; hasMore; ) {
    const counts: TermCount[] = [];
    const entries = sources.map((): [TermEntry, TermCount][] => []);
    while (counts.length < BATCH && hasMore) {
      hasMore = terms.next();
      if (!hasMore || terms.current.bytes[0] < FIRST_TEXT_BYTE) continue;
      const count = { term: terms.current.text(), documents: 0, occurrences: 0 };
      for (const source of terms.holders.subarray(0, terms.count)) {
        const entry = cursors[source].entries().find(({ slot }) => slot === sources[source].slot);
        if (entry) entries[source].push([entry, count]);
      }
      counts.push(count);
    }
    for (const [i, source] of sources.entries()) await addUp(source, entries[i]);
    yield counts.filter(({ documents }) => documents > 0);
  }
}

async function addUp({ segment, dictionary }: FieldTerms, entries: [TermEntry, TermCount][]): Promise<void> {
  const open = await dictionary.lists(entries.map(([entry]) => entry));
  for (const [entry, count] of entries) {
    for (const { postings } = open(entry); postings.next() !== END; ) {
      if (!segment.isLive(postings.doc)) continue;
      count.documents++;
      count.occurrences += postings.frequency();
    }
  }
}

/** The first `limit` documents that have a term, and how many have it in all. */
export async function postingsOf(
  reader: IndexReader,
  field: string,
  term: string,
  limit: number,
): Promise<{ documents: number; postings: Posting[] }> {
  const found: Posting[] = [];
  let documents = 0;
  for (const { segment, dictionary, slot } of termsOf(reader, field)) {
    const entry = (await dictionary.lookup(encodeUtf8(term))).find((candidate) => candidate.slot === slot);
    if (!entry) continue;
    const list = (await dictionary.lists([entry], true))(entry);
    const docs: number[] = [];
    const details: Omit<Posting, 'id'>[] = [];
    for (const { postings } = list; postings.next() !== END; ) {
      if (!segment.isLive(postings.doc) || ++documents > limit) continue;
      const occurrences = dictionary.slots[slot].positions ? list.read() : undefined;
      docs.push(postings.doc);
      details.push({
        frequency: postings.frequency(),
        positions: occurrences && [...occurrences.starts.subarray(0, occurrences.count)],
      });
    }
    for (const [i, id] of (await segment.reader.idsOf(docs)).entries()) found.push({ id: decodeId(id), ...details[i] });
  }
  return { documents, postings: found };
}
