import { ignore } from '../base/serial-queue.js';
import type { SearchElement, SearchSource } from './api.js';
import { create, fill } from './dom.js';
import { IndexHolder } from './index-holder.js';
import { isComposingKey, isShortcut, shortcutLabel } from './keys.js';
import { languageOf } from './page-language.js';
import { markAsNoted } from './page-marks.js';
import { SearchBox } from './search-box.js';
import { STYLES } from './styles.js';
import { fetchLabels, translate } from './text.js';

// On a server, where this module may be imported but not used, there is no HTMLElement.
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

/** `<quern-search>`: a search box for a site that `quern site` has indexed, or for any open index. */
export class QuernSearchElement extends Base implements SearchElement {
  static observedAttributes = [
    'mode',
    'src',
    'data-src',
    'lang',
    'filter',
    'no-shortcuts',
    'text-search',
    'text-close',
  ];

  /** An open index to search, in place of a published one. Whoever opened it closes it. */
  // Only declared, so that a value set before the element was defined is kept.
  declare index?: SearchSource | Promise<SearchSource>;

  readonly #root = this.attachShadow({ mode: 'open', delegatesFocus: true });
  /** Holds all the parts, and keeps the page's styles from them. */
  readonly #frame = create('div', undefined, { class: 'frame' });
  readonly #holder = new IndexHolder(this);
  readonly #box = new SearchBox(this, this.#holder, () => this.#hide());
  /** A router may change the page's language without loading it anew. */
  readonly #languageChanges = new MutationObserver(() => this.#followLanguage());
  #language?: string;
  /** Gives the parts that are laid out their texts. */
  #relabel = () => {};
  /** Absent if the box is inline. */
  #dialog?: HTMLDialogElement;

  constructor() {
    super();
    // Unlike a <style> element, it needs no leave from a Content-Security-Policy.
    const sheet = new CSSStyleSheet();
    // jsdom, in which apps test their components, lacks this.
    sheet.replaceSync?.(STYLES);
    this.#root.adoptedStyleSheets = [sheet];
    this.#root.append(this.#frame);
    const box = this.#box;
    box.input.onfocus = box.input.onclick = () => {
      // A search tells of the failure, if it lasts.
      this.#holder.open().catch(ignore);
      box.setOpen(true);
    };
    this.#root.addEventListener('focusout', () => {
      // Later, since the focus may be on its way to another part.
      setTimeout(() => this.#dialog || this.#root.activeElement || box.setOpen(false));
    });
    this.#root.addEventListener('keydown', (event) => this.#onKeyInside(event as KeyboardEvent));
  }

  /** Opens the dialog, or puts the focus in the inline field; and searches for `query`, if given. */
  show(query?: string): void {
    const { input } = this.#box;
    if (this.#dialog?.open === false) this.#dialog.showModal();
    if (query !== undefined) {
      input.value = query;
      this.#box.search();
    }
    input.focus();
    input.select();
  }

  connectedCallback(): void {
    this.#layOut();
    this.#followLanguage();
    this.#languageChanges.observe(document.documentElement, { attributeFilter: ['lang'] });
    document.addEventListener('keydown', this.#onKeyAnywhere);
    if (this.hasAttribute('highlight')) markAsNoted();
  }

  disconnectedCallback(): void {
    document.removeEventListener('keydown', this.#onKeyAnywhere);
    this.#languageChanges.disconnect();
    this.#box.stop();
    this.#holder.close();
  }

  attributeChangedCallback(name: string): void {
    if (name.endsWith('src')) this.#holder.close();
    else if (name === 'lang') this.#followLanguage();
    else if (name === 'filter') this.#box.refresh();
    else if (name.startsWith('text-')) this.#relabel();
    else this.#layOut();
  }

  async #followLanguage(): Promise<void> {
    const language = languageOf(this);
    if (language === this.#language) return;
    // What was found is in the language before.
    if (this.#language !== undefined) this.#box.clear();
    this.#language = language;
    await fetchLabels(this);
    this.#relabel();
  }

  #layOut(): void {
    const { input, field, panel, announcer } = this.#box;
    const icon = () => create('span', 'icon');
    const hint = !this.hasAttribute('no-shortcuts') && create('kbd', 'key', { 'aria-hidden': true }, shortcutLabel());
    const label = create('span', 'label');
    const closer = create('button', 'close');
    if (this.getAttribute('mode') === 'dialog') {
      const opener = create('button', 'button', { 'aria-haspopup': 'dialog' }, icon(), label, hint);
      const dialog = create('dialog', 'dialog', {}, field, panel, announcer);
      opener.onclick = () => this.show();
      closer.onclick = () => this.#hide();
      // Its parts cover the dialog, so this is the backdrop.
      dialog.onclick = ({ target }) => void (target === dialog && this.#hide());
      this.#dialog = dialog;
      fill(field, icon(), input, closer);
      fill(this.#frame, opener, dialog);
    } else {
      this.#dialog = undefined;
      fill(field, icon(), input, hint);
      fill(this.#frame, field, panel, announcer);
    }
    this.#relabel = () => {
      const name = translate(this, 'search');
      fill(label, name);
      fill(closer, translate(this, 'close'));
      input.placeholder = name;
      // The button keeps a name where a page's styles hide its label.
      label.parentElement?.setAttribute('title', name);
      for (const part of [input, this.#dialog]) part?.setAttribute('aria-label', name);
    };
    this.#relabel();
  }

  #hide(): void {
    this.#dialog?.close();
    this.#box.setOpen(false);
  }

  readonly #onKeyAnywhere = (event: KeyboardEvent): void => {
    // Of several elements, the first that is displayed takes the key.
    const isOurs = isShortcut(event) && !event.defaultPrevented && !this.hasAttribute('no-shortcuts');
    if (!isOurs || this.getClientRects().length === 0) return;
    event.preventDefault();
    this.show();
  };

  #onKeyInside(event: KeyboardEvent): void {
    const { input, panel } = this.#box;
    const { key } = event;
    // With nothing to close, Escape is left to the browser, which clears the field.
    if (key === 'Escape' && !isComposingKey(event) && (this.#dialog?.open ?? !panel.hidden)) {
      event.preventDefault();
      input.focus();
      this.#hide();
    }
    // The page cannot tell that these are typed into a field, and would take them for its own shortcuts.
    if (event.target === input && !event.ctrlKey && !event.metaKey && key !== 'Tab') event.stopPropagation();
  }
}
