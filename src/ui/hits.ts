import type { Fragment, Hit } from '../search/result.js';
import { type Content, create } from './dom.js';

/** About how many characters of a section are shown. */
export const SNIPPET_LENGTH = 140;

/** What is kept before the first match: a few whole words, or in text with no spaces a few characters. */
const LEAD = /(?<=^| ).{0,30}$|.{0,12}$/su;

/** The address that a document's `url` stands for, or `undefined` if it is anything but an http(s) one. */
export function linkOf(url: unknown, root: URL): string | undefined {
  if (typeof url !== 'string') return;
  try {
    // A leading slash means the site's root, which need not be the host's.
    const { href } = new URL(url.replace(/^\/(?!\/)/, './'), root);
    if (/^https?:/.test(href)) return href;
  } catch {}
}

/** What a result shows: a page's title and the heading that matched, or for a further section only its heading. */
export function describeHit(hit: Hit, isSection: boolean): Content {
  const { title, heading, url } = hit.doc;
  const names = [!(isSection && heading) && 'title', (isSection || heading !== title) && 'heading']
    .filter((field) => field && hit.doc[field])
    .map((field) => create('span', field as string, {}, wholeValue(hit, field as string)));
  return [
    create('div', 'name', {}, names.length > 0 ? names : `${url ?? hit.id}`),
    create('div', 'snippet', {}, snippet(hit)),
  ];
}

/** Text that is mostly right to left is laid out so even if it opens with a Latin name, which `auto` would go by. */
export function directionOf(text: string): 'rtl' | 'auto' {
  const count = (letters: RegExp) => text.match(letters)?.length ?? 0;
  return 2 * count(/[\p{sc=Arab}\p{sc=Hebr}\p{sc=Syrc}\p{sc=Thaa}]/gu) > count(/\p{L}/gu) ? 'rtl' : 'auto';
}

function wholeValue(hit: Hit, field: string): Content {
  const fragment = hit.highlights?.[field]?.[0];
  return marked(textOf(hit, field, fragment), fragment?.ranges);
}

function snippet(hit: Hit): Content {
  const fragment = hit.highlights?.body?.[0];
  const body = textOf(hit, 'body', fragment);
  // The styles cut the end off.
  if (!fragment) return body.slice(0, 3 * SNIPPET_LENGTH);
  const { text, ranges, start, end } = fragment;
  // A phone has room for only part of a fragment, so the words long before its first match go.
  const cut = text.slice(0, ranges[0]?.[0] - start || 0).search(LEAD);
  // U+2060 keeps the ellipsis from standing on a line of its own.
  return [start + cut > 0 && '…\u2060', marked(text.slice(cut), ranges, start + cut), end < body.length && '…'];
}

/** A field's value; of several, the one that `fragment` is from. */
function textOf(hit: Hit, field: string, fragment?: Fragment): string {
  return `${[hit.doc[field]].flat()[fragment?.valueIndex ?? 0] ?? ''}`;
}

/** `text` with its matches in `<mark>`. It starts at `offset` of the value that `ranges` refer to. */
function marked(text: string, ranges: Fragment['ranges'] = [], offset = 0): Content {
  const cuts = [0, ...ranges.flat().map((at) => at - offset)];
  return cuts.map((cut, i) => {
    const piece = text.slice(cut, cuts[i + 1]);
    return i % 2 ? create('mark', 'mark', {}, piece) : piece;
  });
}
