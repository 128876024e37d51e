import type { Hit } from 'quern-search';
import { button, element, joined } from '../shared/dom.js';
import { markedText, markedValues } from '../shared/marked-text.js';
import type { Note } from './note.js';

const PREVIEW_LENGTH = 240;
const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export interface NoteActions {
  edit(note: Note): void;
  remove(note: Note): void;
}

/** One note in the list: the passages that match, or else how it starts. */
export function noteView({ doc, highlights = {} }: Hit, { edit, remove }: NoteActions): HTMLElement {
  const note = doc as Note;
  const preview = note.body.length > PREVIEW_LENGTH ? `${note.body.slice(0, PREVIEW_LENGTH)}…` : note.body;
  const isTitleWhole = highlights.title?.[0].text === note.title;
  const action = (label: string, act: (note: Note) => void) =>
    Object.assign(
      button(label, 'link', () => act(note)),
      { ariaLabel: `${label} ${note.title}` },
    );
  return element(
    'li',
    { className: 'hit' },
    element('h2', { dir: 'auto' }, ...markedValues([note.title], isTitleWhole ? highlights.title : [])),
    element('p', { dir: 'auto' }, ...joined(highlights.body?.map(markedText) ?? [preview], ' … ')),
    element(
      'div',
      { className: 'meta' },
      element('span', { className: 'tag' }, note.kind),
      element('span', {}, dates.format(note.changed)),
      action('Edit', edit),
      action('Delete', remove),
    ),
  );
}
