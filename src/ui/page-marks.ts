import type { Hit } from '../search/result.js';

/* Marks words on the page that a result opens. They are painted as a CSS highlight, so the page's nodes stay as they are. */

/** Names the highlight, and the note that one page leaves for the next. */
const NAME = 'quern';
const STYLE = `@layer { ::highlight(${NAME}) { background-color: Mark; color: MarkText; } }`;
const REPAINT_MS = 100;

/** A shorter word is marked only if a hit shows it, since most such are stop words. */
const TYPED_WORD = /[\p{L}\p{M}\p{N}]{4,}/gu;
const LETTER = /[\p{L}\p{M}\p{N}]/u;
/** In these scripts a word may start or end anywhere. */
const UNSPACED = /[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Hang}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}]/u;

interface Note {
  page: string;
  words: string[];
}

let marking: AbortController | undefined;
let sheet: CSSStyleSheet | undefined;

/** The words that were typed, and the forms of them that the hits have. */
export function wordsFound(text: string, hits: readonly Hit[]): string[] {
  const fragments = hits
    .flatMap((hit) => [hit, ...(hit.more ?? [])])
    .flatMap(({ highlights = {} }) => Object.values(highlights).flat());
  const forms = fragments.flatMap(({ text, start, ranges }) =>
    ranges.map(([from, to]) => text.slice(from - start, to - start)),
  );
  return [...new Set([...forms, ...(text.match(TYPED_WORD) ?? [])])].filter(Boolean);
}

/** Marks `words` once the page at `url` is on show, whether a router brings it or the browser loads it. */
export function markOnArrival(url: string, words: string[]): void {
  const note = { page: pageOf(url), words };
  withStorage((storage) => storage.setItem(NAME, JSON.stringify(note)));
  keepMarked(note);
}

/** Marks the words that the page before has left a note of. */
export function markAsNoted(): void {
  const note: Note | undefined = withStorage((storage) => JSON.parse(storage.getItem(NAME) ?? ''));
  if (note?.page === pageOf(location.href)) keepMarked(note);
}

/** Paints again as the page changes, until the visitor presses Escape, leaves it or chooses another result. */
function keepMarked({ page, words }: Note): void {
  marking?.abort();
  if (!globalThis.CSS?.highlights || words.length === 0) return;
  const stop = new AbortController();
  marking = stop;
  let hasArrived = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const paint = () => {
    timer = undefined;
    if (pageOf(location.href) === page) {
      hasArrived = true;
      withStorage((storage) => storage.removeItem(NAME));
      highlight(rangesOf(words));
    } else if (hasArrived) stop.abort();
  };
  const paintSoon = () => {
    timer ??= setTimeout(paint, REPAINT_MS);
  };
  const changes = new MutationObserver(paintSoon);
  changes.observe(document, { childList: true, characterData: true, subtree: true });
  document.addEventListener('keydown', ({ key }) => key === 'Escape' && stop.abort(), { signal: stop.signal });
  stop.signal.onabort = () => {
    changes.disconnect();
    clearTimeout(timer);
    CSS.highlights.delete(NAME);
  };
  paintSoon();
}

function highlight(ranges: Iterable<Range>): void {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    document.adoptedStyleSheets.push(sheet);
  }
  const painted = new Highlight();
  for (const range of ranges) painted.add(range);
  CSS.highlights.set(NAME, painted);
}

/** Where the words stand in the page's main content. */
function* rangesOf(words: readonly string[]): Generator<Range> {
  const longestFirst = [...words].sort((a, b) => b.length - a.length);
  const pattern = new RegExp(longestFirst.map((word) => word.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|'), 'giu');
  const content = document.querySelector('main, [role=main]') ?? document.body;
  const walker = document.createTreeWalker(content, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const node = walker.currentNode as Text;
    for (const { index: start, 0: word } of node.data.matchAll(pattern)) {
      const end = start + word.length;
      if (!isWordEdge(node.data, start) || !isWordEdge(node.data, end)) continue;
      if (node.parentElement?.closest('nav, script, style, textarea')) break;
      const range = new Range();
      range.setStart(node, start);
      range.setEnd(node, end);
      yield range;
    }
  }
}

/** The parts of `camelCase` count as words, as they do for a search. */
function isWordEdge(text: string, at: number): boolean {
  const sides = [text.charAt(at - 1), text.charAt(at)];
  return sides.some((side) => !LETTER.test(side) || UNSPACED.test(side)) || /\p{Ll}\p{Lu}/u.test(sides.join(''));
}

/** The same for all the addresses by which hosts serve one page. */
function pageOf(url: string): string {
  return new URL(url).pathname.replace(/(?:\/index\.html|\.html|\/)$/, '');
}

/** A browser may refuse storage, which only means that nothing is marked after a page is loaded. */
function withStorage<T>(work: (storage: Storage) => T): T | undefined {
  try {
    return work(sessionStorage);
  } catch {
    return undefined;
  }
}
