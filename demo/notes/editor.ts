import type { Index } from 'quern-search';
import { byId } from '../shared/dom.js';
import { change } from './change.js';
import { type Note, noteOf } from './note.js';

const form = byId<HTMLFormElement>('editor');
const title = byId<HTMLInputElement>('title');
const body = byId<HTMLTextAreaElement>('body');
const save = byId<HTMLButtonElement>('save');

/** The form in which a note is written or changed. */
export class Editor {
  private editing: Note | undefined;

  constructor(private readonly index: Index) {
    form.onsubmit = (event) => {
      event.preventDefault();
      void this.save();
    };
    form.onreset = () => this.show(undefined);
    save.disabled = false;
  }

  /** Puts a stored note in the form, unless the person would rather keep what they have typed. */
  edit(note: Note): void {
    const isChanged = title.value !== title.defaultValue || body.value !== body.defaultValue;
    if (isChanged && !confirm('Discard what you have not saved?')) return;
    form.reset();
    this.show(note);
    body.focus();
  }

  private show(note: Note | undefined): void {
    this.editing = note;
    title.defaultValue = note?.title ?? '';
    // A text area gives every line break as \n.
    body.defaultValue = note?.body.replace(/\r\n?/g, '\n') ?? '';
    byId('editor-heading').textContent = note ? 'Edit note' : 'New note';
    save.textContent = note ? 'Save note' : 'Add note';
    byId('discard').hidden = !note;
  }

  private async save(): Promise<void> {
    const note = noteOf(title.value.trim() || 'Untitled', body.value, this.editing?.id);
    save.disabled = true;
    await change(async (say) => {
      await this.index.add({ ...note, kind: this.editing?.kind ?? note.kind });
      form.reset();
      say(`Saved “${note.title}”.`);
    });
    save.disabled = false;
    title.focus();
  }
}
