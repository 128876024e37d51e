import { QuernSearchElement } from './ui/element.js';

export type { SelectDetail } from './ui/api.js';
export { QuernSearchElement };

declare global {
  interface HTMLElementTagNameMap {
    'quern-search': QuernSearchElement;
  }
}

// A server has no registry, and a page may come to load this module twice.
const registry: CustomElementRegistry | undefined = globalThis.customElements;
if (registry && !registry.get('quern-search')) registry.define('quern-search', QuernSearchElement);
