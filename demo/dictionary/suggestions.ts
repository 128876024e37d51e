import type { Index, SearchResult } from 'quern-search';
import { button, byId, element, fill, joined } from '../shared/dom.js';

const EXAMPLES = ['quern', 'fear of heights', 'serendipty', '"musical instrument" -string', 'words:astro*'];
const MAX_SUGGESTIONS = 6;

/** The row under the search box, and the line that offers a better spelling. */
export class Suggestions {
  /** `choose` puts a text in the search box. */
  constructor(private readonly choose: (text: string) => void) {}

  showExamples(): void {
    this.showRow('Try', EXAMPLES);
    fill(byId('correction'));
  }

  /** `result` is what searching for `text` gave. */
  async showFor(text: string, result: SearchResult, index: Index, signal: AbortSignal): Promise<void> {
    const { phrases, completions, corrections } = await index.suggest(text, { limit: MAX_SUGGESTIONS + 1, signal });
    // A completion takes no account of the words before it, so it may find nothing together with them.
    const texts = (phrases.length > 0 || text.includes(' ') ? phrases : completions).map(
      (suggestion) => suggestion.text,
    );
    const others = texts.filter((other) => other.toLowerCase() !== text.trim().toLowerCase());
    this.showRow('Suggestions', others.slice(0, MAX_SUGGESTIONS));

    // An unfinished word is one that the index lacks too, but not a misspelt one.
    const isMisspelt = corrections.length > 0 && (result.corrections !== undefined || result.total === 0);
    const links = corrections.slice(0, 3).map((correction) => this.choice(correction.text, 'link'));
    fill(byId('correction'), ...(isMisspelt ? ['Did you mean ', ...joined(links, ' or '), '?'] : []));
  }

  private showRow(label: string, texts: string[]): void {
    const chips = texts.map((text) => this.choice(text, 'chip'));
    fill(byId('suggestions'), chips.length > 0 && element('span', {}, label), ...chips);
  }

  private choice(text: string, className: string): HTMLElement {
    return button(text, className, () => this.choose(text));
  }
}
