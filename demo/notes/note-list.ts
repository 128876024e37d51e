import type { Index } from 'quern-search';
import { byId, fill } from '../shared/dom.js';
import { formatCount } from '../shared/format.js';
import { latestOnly } from '../shared/latest.js';
import { reporting } from '../shared/problems.js';
import { type NoteActions, noteView } from './note-view.js';

const PAGE_SIZE = 20;

/** Lists the notes that match the search box, or all of them, newest first. Gives a function that lists them anew. */
export function noteList(index: Index, actions: NoteActions): () => Promise<void> {
  const input = byId<HTMLInputElement>('query');
  const more = byId('more');
  const nextSignal = latestOnly();
  let limit = PAGE_SIZE;

  const refresh = () =>
    reporting(byId('problem'), async () => {
      const isBlank = input.value.trim() === '';
      const {
        hits,
        total,
        corrections = [],
      } = await index.search(input.value, {
        prefix: true,
        operator: 'and',
        sort: isBlank ? '-changed' : '_score',
        highlight: { fragments: 2 },
        count: 'exact',
        limit,
        signal: nextSignal(),
      });
      const count = isBlank ? formatCount(total, 'note') : formatCount(total, 'match', 'matches');
      const spellings = corrections.map(({ word, matched }) => `“${word}” read as “${matched[0]}”`);
      byId('summary').textContent = [count, ...spellings].join(' · ');
      byId('empty').hidden = !isBlank || total > 0;
      more.hidden = hits.length === total;
      fill(byId('hits'), ...hits.map((hit) => noteView(hit, actions)));
    });

  input.oninput = () => {
    limit = PAGE_SIZE;
    void refresh();
  };
  more.onclick = () => {
    limit += PAGE_SIZE;
    void refresh();
  };
  return refresh;
}
