import { type Index, openIndex } from 'quern-search';

/** Something written here, or the text of a file. */
export type Note = {
  id: string;
  title: string;
  body: string;
  kind: 'note' | 'file';
  /** Epoch milliseconds. */
  changed: number;
};

/** The index is the only copy of the notes: it stores them whole. */
export function openNotes(): Promise<Index> {
  return openIndex('notes', {
    schema: {
      title: { type: 'text', analyzer: 'english', boost: 2 },
      body: { type: 'text', analyzer: 'english' },
      kind: 'keyword',
      changed: 'date',
    },
    // Eager enough that a few notes show a merge happening by itself.
    mergePolicy: { by: 'documents', mergeFactor: 5 },
    reindex: true,
  });
}

/** A note as of now. Give `id` to replace one. */
export function noteOf(title: string, body: string, id = newId()): Note {
  return { id, title, body, kind: 'note', changed: Date.now() };
}

/** `crypto.randomUUID` is missing from plain-HTTP pages. */
function newId(): string {
  return `note:${crypto.getRandomValues(new Uint32Array(3)).join('-')}`;
}
