import type { Fragment } from '../result.js';
import type { Marker } from './marker.js';

/** A match at `text[start .. end)`. */
export interface Mark {
  readonly start: number;
  readonly end: number;
  readonly marker: Marker;
}

export interface Passage {
  readonly start: number;
  readonly end: number;
  readonly ranges: [number, number][];
  readonly worth: number;
}

/** What a clause's further matches in a passage add, beside its first. */
const REPEAT_WORTH = 0.05;
const SENTENCE_START = /(?:[.!?]["'’”)]?\s+|[。！？]|\n\s*)(?=\S)/g;

/** Up to `count` passages of about `size` characters that do not overlap, the best first. */
export function bestPassages(text: string, found: Mark[], size: number, count: number): Passage[] {
  const passages: Passage[] = [];
  let marks = found.sort((a, b) => a.start - b.start);
  while (marks.length > 0 && passages.length < count) {
    const { first, worth, end: lastEnd } = bestRun(marks, size, passages);
    const firstStart = marks[first].start;
    const floor = Math.max(0, ...passages.map(({ end }) => (end <= firstStart ? end : 0)));
    const ceiling = Math.min(text.length, ...passages.map(({ start }) => (start >= lastEnd ? start : Infinity)));
    let [start, end] = text.length <= size ? [0, text.length] : widen(text, firstStart, lastEnd, size, floor, ceiling);
    const ranges: [number, number][] = [];
    for (const mark of marks) {
      if (mark.end <= start || mark.start >= end) continue;
      start = Math.min(start, mark.start);
      end = Math.max(end, mark.end);
      const last = ranges.at(-1);
      if (last && mark.start <= last[1]) last[1] = Math.max(last[1], mark.end);
      else ranges.push([mark.start, mark.end]);
    }
    passages.push({ start, end, ranges, worth });
    marks = marks.filter((mark, i) => i !== first && (mark.end <= start || mark.start >= end));
  }
  return passages;
}

/** The marks that fit in `size` and show the most of the query, without crossing a passage that is taken. */
function bestRun(marks: readonly Mark[], size: number, taken: readonly Passage[]) {
  const counts = new Map<Marker, number>();
  let best = { first: 0, end: 0, worth: -1 };
  let worth = 0;
  const count = ({ marker }: Mark, change: number) => {
    const before = counts.get(marker) ?? 0;
    counts.set(marker, before + change);
    worth += change * marker.weight * (Math.min(before, before + change) === 0 ? 1 : REPEAT_WORTH);
  };
  const fits = (from: number, to: number) =>
    to - from <= size && !taken.some(({ start }) => from < start && start < to);
  for (let first = 0, next = 0; first < marks.length; count(marks[first++], -1)) {
    while (next === first || (next < marks.length && fits(marks[first].start, marks[next].end)))
      count(marks[next++], 1);
    // The margin keeps rounding from preferring a later run to an equal one.
    if (worth > best.worth + 1e-9) best = { first, end: Math.max(marks[first].end, marks[next - 1].end), worth };
  }
  return best;
}

/** Adds text around the matches: from the start of their sentence where that is near, and otherwise of a word. */
function widen(text: string, from: number, to: number, size: number, floor: number, ceiling: number): [number, number] {
  const room = Math.max(size - (to - from), 0);
  const earliest = Math.max(from - room, floor);
  const sentence = [...text.slice(earliest, from + 1).matchAll(SENTENCE_START)].at(-1);
  let start = sentence
    ? earliest + sentence.index + sentence[0].length
    : earliest === 0
      ? 0
      : from - Math.ceil(room / 3);
  start = Math.max(Math.min(start, ceiling - size), earliest);
  let end = Math.max(Math.min(start + size, ceiling), to);
  // Cut at a space where there is one, and never within a character.
  if (start > 0) start += Math.max(text.slice(start - 1, from).search(/\s/), 0);
  const lastSpace = end < text.length ? text.slice(to, end + 1).search(/\s\S*$/) : -1;
  if (lastSpace >= 0) end = to + lastSpace;
  while (start < from && /[\s\p{M}\udc00-\udfff]/u.test(text[start])) start++;
  while (end > to && (/[\p{M}\udc00-\udfff]/u.test(text[end] ?? '') || /\s/.test(text[end - 1]))) end--;
  return [start, end];
}

export function toFragment(passage: Passage & { text: string; valueIndex: number }, tag: string): Fragment {
  const { text, start, end, ranges, valueIndex } = passage;
  const escaped = (from: number, to: number) => escapeHtml(text.slice(from, to));
  const pieces = ranges.map(
    ([from, to], i) => `${escaped(ranges[i - 1]?.[1] ?? start, from)}<${tag}>${escaped(from, to)}</${tag}>`,
  );
  const html = pieces.join('') + escaped(ranges.at(-1)?.[1] ?? start, end);
  return { html, text: text.slice(start, end), valueIndex, start, end, ranges };
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (found) => ESCAPES[found]);
}

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
