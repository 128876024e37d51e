import { isDate } from '../base/kinds.js';
import { escapeHtml } from '../search/highlight/fragments.js';
import type { Fragment, Hit } from '../search/result.js';
import type { Params } from './protocol.js';

type Ranges = Readonly<Fragment['ranges']>;

/** The tags that InstantSearch asks for when it will escape the text itself, and then put `<mark>` in their place. */
const PLACEHOLDER = /(__\/?ais)(-highlight__)/g;
const SNIPPET_WORDS = 10;
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[^\s\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]+/gu;

/** Marks matches as one request asks. A document's own text never becomes markup, whatever the tags are. */
export class Marking {
  private readonly before: string;
  private readonly after: string;
  private readonly escaped: (text: string) => string;
  private readonly queryWords: number;
  /** How many words each snippet has, by field. */
  readonly snippets: ReadonlyMap<string, number>;

  constructor(private readonly params: Params) {
    this.before = params.highlightPreTag ?? '<em>';
    this.after = params.highlightPostTag ?? '</em>';
    // A word joiner, which does not show, keeps a placeholder in the text from being taken for a tag.
    this.escaped = this.before.match(PLACEHOLDER) ? (text) => text.replace(PLACEHOLDER, '$1\u2060$2') : escapeHtml;
    this.queryWords = params.query?.match(/\S+/g)?.length ?? 0;
    this.snippets = new Map(
      params.attributesToSnippet?.map((attribute) => {
        const [, name, words] = /^(.*?)(?::(\d+))?$/s.exec(attribute) as string[];
        return [name, Number(words) || SNIPPET_WORDS];
      }),
    );
  }

  /** `_highlightResult` and `_snippetResult`, which have the shape of the document. */
  resultsOf(hit: Hit<unknown>): object {
    const { attributesToHighlight = ['*'] } = this.params;
    return {
      _highlightResult: mapValues(hit, (name, text, ranges) =>
        attributesToHighlight.some((attribute) => covers(attribute, name)) ? this.highlight(text, ranges) : undefined,
      ),
      _snippetResult: mapValues(hit, (name, text, ranges) => {
        const [, words] = [...this.snippets].find(([attribute]) => covers(attribute, name)) ?? [];
        return words && this.snippet(text, ranges, words);
      }),
    };
  }

  marked(text: string, ranges: Ranges, start = 0, end = text.length): string {
    let marked = '';
    let at = start;
    for (const [from, to] of ranges.filter(([from, to]) => to > start && from < end)) {
      marked += this.escaped(text.slice(at, Math.max(from, at))) + this.before;
      marked += this.escaped(text.slice(Math.max(from, at), Math.min(to, end))) + this.after;
      at = Math.min(to, end);
    }
    return marked + this.escaped(text.slice(at, end));
  }

  private highlight(text: string, ranges: Ranges) {
    const matchedWords = [
      ...new Set(
        ranges.flatMap((range) =>
          text
            .slice(...range)
            .toLowerCase()
            .split(/\s+/),
        ),
      ),
    ];
    const matchLevel = ranges.length === 0 ? 'none' : matchedWords.length < this.queryWords ? 'partial' : 'full';
    return { value: this.marked(text, ranges), matchLevel, matchedWords };
  }

  /** The run of so many words that holds the most matches, with the first of them a third of the way in. */
  private snippet(text: string, ranges: Ranges, size: number) {
    const words = Array.from(text.matchAll(WORD), ({ 0: word, index }) => [index, index + word.length]);
    const matches = [...words.keys()].filter((i) =>
      ranges.some(([from, to]) => from < words[i][1] && to > words[i][0]),
    );
    const starts = matches.map((i) => Math.max(0, Math.min(i - Math.floor(size / 3), words.length - size)));
    const counts = starts.map((start) => matches.filter((i) => i >= start && i < start + size).length);
    const first = starts[counts.indexOf(Math.max(...counts))] ?? 0;
    const [start, end] = [
      first > 0 ? words[first][0] : 0,
      words[first + size] ? words[first + size - 1][1] : undefined,
    ];
    const { snippetEllipsisText: ellipsis = '…' } = this.params;
    const value = (start ? ellipsis : '') + this.marked(text, ranges, start, end) + (end ? ellipsis : '');
    return { value, matchLevel: this.highlight(text, ranges).matchLevel };
  }
}

function covers(attribute: string, field: string): boolean {
  return attribute === '*' || attribute === field || field.startsWith(`${attribute}.`);
}

/** The hit's document with each value replaced by what `map` gives, and without those for which it gives nothing. */
function mapValues(hit: Hit<unknown>, map: (field: string, text: string, ranges: Ranges) => unknown): unknown {
  const fragments = new Map(Object.entries(hit.highlights ?? {}));
  const seen = new Map<string, number>();
  const visit = (value: unknown, name: string): unknown => {
    if (value === null) return undefined;
    if (Array.isArray(value)) {
      const items = value.map((item) => visit(item, name));
      return items.some(Boolean) ? items.map((item) => item ?? {}) : undefined;
    }
    if (typeof value === 'object' && !isDate(value)) {
      const entries = Object.entries(value).map(([key, inner]) => [key, visit(inner, name ? `${name}.${key}` : key)]);
      return entries.some(([, inner]) => inner) ? Object.fromEntries(entries.filter(([, inner]) => inner)) : undefined;
    }
    const at = seen.get(name) ?? 0;
    seen.set(name, at + 1);
    const ranges = fragments.get(name)?.find(({ valueIndex }) => valueIndex === at)?.ranges ?? [];
    return map(name, isDate(value) ? value.toISOString() : String(value), ranges);
  };
  return visit(hit.doc, '');
}
