import { QuernSearchElement } from './ui/element.js';
import type { SearchAttributes } from './ui/jsx.js';

export type { SelectDetail } from './ui/api.js';
export { QuernSearchElement, type SearchAttributes };

declare global {
  interface HTMLElementTagNameMap {
    'quern-search': QuernSearchElement;
  }
}

// It names nothing of React's, so that it compiles in a project that has none.
declare module 'react' {
  namespace JSX {
    interface IntrinsicElements {
      'quern-search': SearchAttributes;
    }
  }
}

// A server has no registry, and a page may come to load this module twice.
const registry: CustomElementRegistry | undefined = globalThis.customElements;
if (registry && !registry.get('quern-search')) registry.define('quern-search', QuernSearchElement);
