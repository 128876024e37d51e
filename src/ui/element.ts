import { ignore } from '../base/serial-queue.js';
import type { Index } from '../engine/api.js';
import { openIndex } from '../worker/client.js';
import type { SearchElement, SearchSource } from './api.js';
import { create, fill, setAttributes } from './dom.js';
import { isComposingKey, isShortcut, shortcutLabel } from './keys.js';
import { SearchBox } from './search-box.js';
import { folderOf } from './source.js';
import { STYLES } from './styles.js';
import { translate } from './text.js';

// On a server, where this module may be imported but not used, there is no HTMLElement.
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

/** `<quern-search>`: a search box for a site that `quern site` has indexed, or for any open index. */
export class QuernSearchElement extends Base implements SearchElement {
  static observedAttributes = ['mode', 'src', 'no-shortcuts', 'text-search', 'text-close'];

  /** An open index to search, in place of a published one. Whoever opened it closes it. */
  // Only declared, so that a value set before the element was defined is kept.
  declare index?: SearchSource | Promise<SearchSource>;

  readonly #root = this.attachShadow({ mode: 'open', delegatesFocus: true });
  readonly #box = new SearchBox(
    this,
    () => this.#openIndex(),
    () => this.#closeIndex(),
    () => this.#hide(),
  );
  /** Absent if the box is inline. */
  #dialog?: HTMLDialogElement;
  /** The index that this element has opened itself. */
  #opened?: Promise<Index>;

  constructor() {
    super();
    // Unlike a <style> element, it needs no leave from a Content-Security-Policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLES);
    this.#root.adoptedStyleSheets = [sheet];
    const box = this.#box;
    box.input.onfocus = box.input.onclick = () => {
      // A search tells of the failure, if it lasts.
      this.#openIndex().catch(ignore);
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
    document.addEventListener('keydown', this.#onKeyAnywhere);
  }

  disconnectedCallback(): void {
    document.removeEventListener('keydown', this.#onKeyAnywhere);
    this.#box.stop();
    this.#closeIndex();
  }

  attributeChangedCallback(name: string): void {
    if (name === 'src') this.#closeIndex();
    else this.#layOut();
  }

  #layOut(): void {
    const { input, field, panel, announcer } = this.#box;
    const label = translate(this, 'search');
    const icon = () => create('span', 'icon');
    const hint = !this.hasAttribute('no-shortcuts') && create('kbd', 'key', { 'aria-hidden': true }, shortcutLabel());
    setAttributes(input, { placeholder: label, 'aria-label': label });
    if (this.getAttribute('mode') !== 'dialog') {
      this.#dialog = undefined;
      fill(field, icon(), input, hint);
      fill(this.#root, field, panel, announcer);
      return;
    }
    const opener = create(
      'button',
      'button',
      { 'aria-haspopup': 'dialog' },
      icon(),
      create('span', 'label', {}, label),
      hint,
    );
    const closer = create('button', 'close', {}, translate(this, 'close'));
    const dialog = create('dialog', 'dialog', { 'aria-label': label }, field, panel, announcer);
    opener.onclick = () => this.show();
    closer.onclick = () => this.#hide();
    // Its parts cover the dialog, so this is the backdrop.
    dialog.onclick = ({ target }) => void (target === dialog && this.#hide());
    this.#dialog = dialog;
    fill(field, icon(), input, closer);
    fill(this.#root, opener, dialog);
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

  async #openIndex(): Promise<SearchSource> {
    if (this.index) return this.index;
    this.#opened ??= openIndex(folderOf(this)).catch((error) => {
      this.#opened = undefined;
      throw error;
    });
    return this.#opened;
  }

  #closeIndex(): void {
    this.#opened?.then((index) => index.close()).catch(ignore);
    this.#opened = undefined;
  }
}
