import type { IndexStats } from 'quern-search';
import { element, fill } from '../shared/dom.js';
import { formatBytes, formatCount, formatNumber } from '../shared/format.js';

type Segment = IndexStats['segmentDetails'][number];

/** Draws an index's segments in `figure`: a block for each, wider for more documents, hatched where they are deleted. */
export function segmentPicture(figure: HTMLElement): (stats: IndexStats) => void {
  const strip = element('div', { className: 'segments', ariaHidden: 'true' });
  const caption = element('figcaption');
  fill(figure, strip, caption);
  let shown = new Set<string>();
  return ({ segmentDetails, segments, bytes, deletedDocuments }) => {
    fill(strip, ...segmentDetails.map((segment) => block(segment, !shown.has(segment.name))));
    shown = new Set(segmentDetails.map(({ name }) => name));
    const deleted = deletedDocuments > 0 ? ` · ${formatNumber(deletedDocuments)} deleted` : '';
    caption.textContent = `${formatCount(segments, 'segment')} · ${formatBytes(bytes)}${deleted}`;
  };
}

function block({ documents, deletedDocuments, bytes }: Segment, isNew: boolean): HTMLElement {
  const title = `${formatCount(documents, 'document')}, ${formatNumber(deletedDocuments)} deleted, ${formatBytes(bytes)}`;
  const live = element('span', {}, formatNumber(documents));
  const made = element('span', { className: isNew ? 'segment new' : 'segment', title }, live);
  const all = documents + deletedDocuments;
  made.style.flexGrow = String(Math.sqrt(all));
  made.style.setProperty('--live', `${(100 * documents) / all}%`);
  return made;
}
