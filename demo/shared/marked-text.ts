import type { Fragment } from 'quern-search';
import { element } from './dom.js';

/** A fragment's text with its matches in `<mark>`. */
export function markedText({ text, start, ranges }: Fragment): DocumentFragment {
  const nodes = new DocumentFragment();
  let at = 0;
  for (const [from, to] of ranges) {
    nodes.append(text.slice(at, from - start), element('mark', {}, text.slice(from - start, to - start)));
    at = to - start;
  }
  nodes.append(text.slice(at));
  return nodes;
}

/** Each of a field's values, with the marks of a search that highlighted values whole. */
export function markedValues(values: string[], fragments: Fragment[] = []): (Node | string)[] {
  return values.map((value, i) => {
    const fragment = fragments.find(({ valueIndex }) => valueIndex === i);
    return fragment ? markedText(fragment) : value;
  });
}
