// The notes page. It is redrawn after every commit, whether this tab, another one or a background merge made it.
import type { Index } from 'quern-search';
import { button, byId } from '../shared/dom.js';
import { reporting } from '../shared/problems.js';
import { change, dismissMessagesOnNextAction } from './change.js';
import { Editor } from './editor.js';
import { acceptFiles } from './files.js';
import { type Note, openNotes } from './note.js';
import { noteList } from './note-list.js';
import { sampleNotes } from './samples.js';
import { segmentPicture } from './segment-picture.js';

/** Long enough to see each sample's segment appear. */
const SAMPLE_PAUSE_MILLISECONDS = 250;

function remove(index: Index, note: Note): Promise<void> {
  return change(async (say) => {
    await index.delete(note.id);
    const undo = button('Undo', 'link', () => change(() => index.add(note)));
    say(`Deleted “${note.title}”. `, undo);
    undo.focus({ preventScroll: true });
  });
}

async function addSamples(index: Index): Promise<void> {
  for (const note of sampleNotes()) {
    await index.add(note);
    await new Promise((resolve) => setTimeout(resolve, SAMPLE_PAUSE_MILLISECONDS));
  }
}

async function start(): Promise<void> {
  const index = await openNotes();
  const editor = new Editor(index);
  const listNotes = noteList(index, { edit: (note) => editor.edit(note), remove: (note) => remove(index, note) });
  const drawSegments = segmentPicture(byId('segments'));
  const merge = byId<HTMLButtonElement>('merge');

  const redraw = async () => {
    const [stats] = await Promise.all([index.stats(), listNotes()]);
    drawSegments(stats);
    merge.disabled = stats.segments < 2 && stats.deletedDocuments === 0;
  };
  index.subscribe(() => reporting(byId('problem'), redraw));
  merge.onclick = () => change(() => index.merge());
  byId('samples').onclick = () => change(() => addSamples(index));
  acceptFiles(index);
  dismissMessagesOnNextAction();
  await redraw();
}

void reporting(byId('problem'), start);
