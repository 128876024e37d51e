import type { QuernError } from '../base/errors.js';
import type { Hit, SearchResult } from '../search/result.js';
import type { SelectDetail } from './api.js';
import { type Content, create, fill, followLink, setAttributes } from './dom.js';
import { filterRows, narrowing, ordering, type Ticked } from './filters.js';
import { describeHit, directionOf, linkOf } from './hits.js';
import type { IndexHolder } from './index-holder.js';
import { isComposingKey, isUnconverted } from './keys.js';
import { createOption, Listbox } from './listbox.js';
import { markOnArrival, wordsFound } from './page-marks.js';
import { find, rootOf } from './source.js';
import { countText, translate, withValue } from './text.js';

const PAGE_SIZE = 5;

/** The combobox: a field, and a panel with what was found for its text. The element decides where the two go. */
export class SearchBox {
  readonly input = create('input', 'input', {
    type: 'search',
    role: 'combobox',
    'aria-autocomplete': 'list',
    'aria-controls': 'list',
    'aria-expanded': false,
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: false,
    maxlength: 500,
  });
  readonly field = create('div', 'field');
  readonly #filters = create('div', 'filters');
  readonly #status = create('div', 'status');
  readonly #listbox = new Listbox(this.input);
  readonly panel = create('div', 'panel', { hidden: '' }, this.#filters, this.#status, this.#listbox.element);
  /** Repeats the status for screen readers, which miss changes to a live region that comes and goes with the panel. */
  readonly announcer = create('span', 'announcer', { role: 'status' });

  readonly #host: HTMLElement;
  readonly #holder: IndexHolder;
  readonly #onLeave: () => void;
  #ticked: Ticked = {};
  #isOpen = false;
  /** The search that is under way. */
  #running?: AbortController;
  /** An Enter that came before the results that it was meant for. */
  #earlyEnter?: KeyboardEvent;

  /** `onLeave` is called when a result is chosen. */
  constructor(host: HTMLElement, holder: IndexHolder, onLeave: () => void) {
    this.#host = host;
    this.#holder = holder;
    this.#onLeave = onLeave;
    const { input, panel } = this;
    input.oninput = (event) => isUnconverted(event as InputEvent) || this.search();
    input.addEventListener('compositionend', () => this.search());
    input.onkeydown = (event) => isComposingKey(event) || this.#onKey(event);
    // The focus stays in the input, whatever is clicked.
    panel.onmousedown = (event) => event.preventDefault();
  }

  /** Shows or hides the panel. One with nothing to say stays hidden. */
  setOpen(isOpen: boolean): void {
    this.#isOpen = isOpen;
    if (!isOpen) this.#earlyEnter = undefined;
    this.panel.hidden = !isOpen || !this.#status.firstChild;
    setAttributes(this.input, { 'aria-expanded': isOpen && !!this.#listbox.active });
  }

  /** Searches for the input's text, in place of any search under way. The first `shown` hits are already on show. */
  async search(shown = 0): Promise<void> {
    const host = this.#host;
    const text = this.input.value;
    const running = text.trim() ? new AbortController() : undefined;
    this.#setRunning(running);
    this.#earlyEnter = undefined;
    this.#isOpen = true;
    if (!running) {
      this.#ticked = {};
      this.#holder.widen(false);
      fill(this.#filters);
      return this.#show();
    }
    // What was found before stays until there is something new.
    if (this.#status.firstChild) this.setOpen(true);
    else this.#show(translate(host, 'loading'));
    const { signal } = running;
    try {
      const limit = shown + (Number(host.getAttribute('limit')) || PAGE_SIZE);
      const options = { limit, signal, ...narrowing(host, this.#ticked), ...ordering(host) };
      const found = await find(await this.#holder.open(), text, options);
      if (signal.aborted) return;
      this.#showResult(text, shown, ...found);
    } catch (error) {
      if (signal.aborted) return;
      this.#earlyEnter = undefined;
      console.error(error);
      const isUnreachable = (error as QuernError).code === 'OFFLINE';
      // An index that cannot reach its host still answers from what it has. Otherwise, a new worker may do better.
      if (!isUnreachable) this.#holder.close();
      const isOffline = isUnreachable || !navigator.onLine;
      const retry = createOption('action', translate(host, 'retry'), () => this.search(shown));
      this.#show(translate(host, isOffline ? 'offline' : 'error'), [retry]);
    }
    this.#setRunning();
    if (this.#earlyEnter) this.#onKey(this.#earlyEnter);
  }

  /** Searches again, and leaves the panel shut if it is. */
  refresh(): void {
    const wasOpen = this.#isOpen;
    this.search();
    this.setOpen(wasOpen);
  }

  /** Empties the field and the panel. */
  clear(): void {
    this.input.value = '';
    this.search();
  }

  /** Gives up the search that is under way, if any. */
  stop(): void {
    this.#setRunning();
  }

  #setRunning(running?: AbortController): void {
    this.#running?.abort();
    this.#running = running;
    this.field.classList.toggle('busy', !!running);
  }

  #showResult(text: string, shown: number, result: SearchResult, suggestion?: string): void {
    const host = this.#host;
    const { hits, total } = result;
    const words = host.hasAttribute('highlight') ? wordsFound(text, hits) : undefined;
    const pages = hits.map((hit) => [hit, ...(hit.more ?? [])].map((one, i) => this.#optionOf(one, i > 0, words)));
    const options = pages.flat();
    if (suggestion) {
      const accept = () => {
        this.input.value = suggestion;
        this.search();
      };
      options.unshift(createOption('action', withValue(translate(host, 'suggestion'), suggestion), accept));
    }
    if (result.cursor) options.push(createOption('action', translate(host, 'more'), () => this.search(hits.length)));
    if (total === 0 && this.#holder.isOneLanguage) {
      const widen = () => {
        this.#holder.widen(true);
        this.search();
      };
      options.push(createOption('action', translate(host, 'widen'), widen));
    }
    this.#showFilters(result.facets);
    const status = total ? countText(host, total, result.totalIsExact) : withValue(translate(host, 'empty'), text);
    this.#show(status, options, Math.max(0, options.indexOf(pages[shown]?.[0])));
    if (shown) this.#listbox.move(0);
    else this.#listbox.element.scrollTop = 0;
  }

  /** A button that has the focus hands it to its successor, or else to the input. */
  #showFilters(facets: SearchResult['facets']): void {
    const root = this.#host.shadowRoot as ShadowRoot;
    const focused = this.#filters.querySelector(':focus')?.id;
    const rows = filterRows(this.#host, facets, this.#ticked, () => this.search());
    fill(this.#filters, rows);
    if (focused) (root.getElementById(focused) ?? this.input).focus();
  }

  /** `words` are to be marked on the page that it opens. */
  #optionOf(hit: Hit, isSection: boolean, words?: string[]): HTMLElement {
    const url = linkOf(hit.doc.url, rootOf(this.#host));
    const option = createOption(isSection ? 'section' : 'result', describeHit(hit, isSection), (click) => {
      // These open the link elsewhere, and the person may want more of the results.
      if (click.ctrlKey || click.metaKey || click.shiftKey) return;
      this.#onLeave();
      const init = { detail: { hit, url }, bubbles: true, composed: true, cancelable: true };
      if (url && words) markOnArrival(url, words);
      const isUnhandled = this.#host.dispatchEvent(new CustomEvent<SelectDetail>('quern-select', init));
      if (url && isUnhandled && !click.defaultPrevented) followLink(this.#host, url);
      click.preventDefault();
    });
    setAttributes(option, {
      href: url,
      dir: directionOf(option.textContent),
      lang: hit.doc.lang as string | undefined,
    });
    return option;
  }

  #show(status?: Content, options: HTMLElement[] = [], active = 0): void {
    fill(this.#status, status);
    fill(this.announcer, this.#status.textContent);
    setAttributes(this.#listbox.element, { 'aria-label': this.input.placeholder });
    this.#listbox.show(options, active);
    this.setOpen(this.#isOpen);
  }

  #onKey(event: KeyboardEvent): void {
    const { key } = event;
    if (key !== 'ArrowDown' && key !== 'ArrowUp' && key !== 'Enter') return;
    event.preventDefault();
    if (!this.#isOpen) this.setOpen(true);
    else if (key !== 'Enter') this.#listbox.move(key === 'ArrowUp' ? -1 : 1);
    else if (this.#running) this.#earlyEnter = event;
    // The click takes over the modifier keys.
    else this.#listbox.active?.dispatchEvent(new MouseEvent('click', event));
  }
}
