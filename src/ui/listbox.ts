import { type Content, create, fill, setAttributes } from './dom.js';

/** The options of a combobox. The focus stays in the input, which names the active one as its active descendant. */
export class Listbox {
  readonly element = create('div', 'list', { id: 'list', role: 'listbox', tabindex: -1 });
  readonly #input: HTMLInputElement;
  #options: HTMLElement[] = [];
  #active = -1;

  constructor(input: HTMLInputElement) {
    this.#input = input;
  }

  /** `undefined` if there are no options. */
  get active(): HTMLElement | undefined {
    return this.#options[this.#active];
  }

  /** Replaces the options, and makes the one at `active` the active one. */
  show(options: HTMLElement[], active = 0): void {
    this.#options = options;
    fill(this.element, options);
    options.forEach((option, at) => {
      option.id = `option-${at}`;
      // Not on hover, which also comes about when the keys scroll the list under a pointer at rest.
      option.onmousemove = () => this.#activate(at);
    });
    this.#activate(Math.min(active, options.length - 1));
  }

  /** Moves by `step` options, and around at either end. */
  move(step: number): void {
    const { length } = this.#options;
    this.#activate((this.#active + step + length) % length);
    this.active?.scrollIntoView({ block: 'nearest' });
  }

  #activate(active: number): void {
    this.#active = active;
    for (const option of this.#options) setAttributes(option, { 'aria-selected': option === this.active });
    setAttributes(this.#input, { 'aria-activedescendant': this.active?.id });
  }
}

/** An option. It is a link, so that one with an `href` can be opened in a new tab or copied like any other. */
export function createOption(part: string, content: Content, onChoose: (event: MouseEvent) => void): HTMLElement {
  const option = create('a', part, { role: 'option', tabindex: -1 }, content);
  option.onclick = onChoose;
  return option;
}
