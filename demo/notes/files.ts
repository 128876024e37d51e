import type { Index } from 'quern-search';
import { byId } from '../shared/dom.js';
import { formatCount } from '../shared/format.js';
import { messageOf } from '../shared/problems.js';
import { change } from './change.js';
import type { Note } from './note.js';
import { readFileAsNote } from './read-file.js';

/** Indexes the files that are chosen, or dropped anywhere on the page. */
export function acceptFiles(index: Index): void {
  const picker = byId<HTMLInputElement>('files');
  const zone = byId('drop-zone');
  picker.onchange = () => {
    void addFiles(index, [...(picker.files ?? [])]);
    picker.value = '';
  };
  document.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    zone.classList.add('active');
  };
  document.ondragleave = () => zone.classList.remove('active');
  document.ondrop = (event) => {
    zone.classList.remove('active');
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void addFiles(index, [...event.dataTransfer.files]);
  };
}

/** Adds the files that can be read, in one commit, and names the others. */
async function addFiles(index: Index, files: File[]): Promise<void> {
  const refusals: string[] = [];
  async function* notes(): AsyncIterable<Note> {
    for (const file of files) {
      const note = await readFileAsNote(file).catch((error) => {
        refusals.push(`${file.name} was left out. ${messageOf(error)}`);
      });
      if (note) yield note;
    }
  }
  await change(async (say) => {
    await index.add(notes());
    say(`Indexed ${formatCount(files.length - refusals.length, 'file')}.`);
    if (refusals.length > 0) throw new Error(refusals.join('\n'));
  });
}
